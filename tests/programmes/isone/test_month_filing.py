from datetime import date
from decimal import Decimal

import pandas as pd
import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from calculations.methods.isone.months import Month
from mvportal.demo.accounts import PASSWORD
from mvportal.demo.loading import settle
from mvportal.refusals import Refusal
from programmes.isone.assets.registering import change_asset
from programmes.isone.demo import data
from programmes.isone.month_filing.services import prepare_month
from submissions.drafts.claims import save_claim
from submissions.models import Revision, Submission
from tests.api.support import Api, ok
from tests.programmes.isone.region import JULY, on
from tests.submissions.register.made import applied

AUGUST, DAY = Month(date(2024, 8, 1)), "2024-09-03"
TRACKER = (
    "Record ID,Zone,Measure,Saved summer kW,Saved winter kW,Install date,Life\n"
    "1,CT,Lamps,{kw},5,2022-07-01,10\n2,CT,Expired,4,4,2020-07-01,2\n3,ME,Elsewhere,9,9,2022-07-01,10\n"
)


def readings(**kw):
    loads = pd.DataFrame({meter: data.steady(AUGUST, level, wobble=0) for meter, level in kw.items()})
    rows = loads.tz_convert("UTC").rename_axis("start").reset_index().melt("start", var_name="meter", value_name="kwh")
    return ContentFile(rows.to_csv(index=False).encode(), name="readings.csv")


def metered(region, resource, **fields):
    asset = resource.isone_assets.get()
    change_asset(asset, by=region.a.preparer, version=asset.version, **fields)


def by_resource(api):
    settle()
    return {row["resource"]["name"]: row for row in ok(api.get_isone_owed_month(month=str(AUGUST)))["rows"]}


def test_a_month_goes_from_the_register_and_one_meter_file_to_a_receipt_each(region, signed_in):
    provider, client = region.a, signed_in(region.a.officer)
    july = region.accepted(region.engine).decision.values.get(key="performance_mw").approved
    applied(provider, TRACKER.format(kw=8), "isone")
    metered(region, region.engine, meter="G1", parasitic_meter="G1 own use", facility_meter="Site 1")
    metered(region, region.peaker, meter="G2", low_kw=Decimal(0), high_kw=Decimal(900))
    with on(DAY):
        page = client.get(reverse("isone:months")).url
        assert "File August 2024 for 3 resources at once" in client.get(reverse("submissions:home")).text
        file = readings(**{"G1": 1200, "G1 own use": 50, "Site 1": 100, "G2": 700, "Stray": 5})
        client.post(page, {"readings": file, "confirmed": "on"})
        settle()
        shown = client.get(page)
        engine, lights, peaker = shown.context["rows"]
        assert [row.figure.claimed for row in (engine, lights, peaker)] == [Decimal("1.150"), Decimal("0.008"), None]
        assert (engine.change_mw, engine.earlier.month) == (Decimal("1.150") - july, JULY.first)
        assert "no report has: “Stray”" in shown.text
        assert len(shown.context["ready"]) == 3

        read = [f"{each.submission}:{each.dossier.sha256}" for each in shown.context["ready"]]
        signature = {"certify": "1", "chosen": read, "agreed": "on", "title": "Vice President"}
        assert "That is not your password" in client.post(page, signature | {"password": "wrong"}).text
        assert "Fill this in" in client.post(page, signature).text
        claim = lights.report.submission.claims.get()
        save_claim(claim, {"performance_mw": "0.007"}, by=provider.preparer, version=claim.version)
        for _ in range(2):
            said = client.post(page, signature | {"password": PASSWORD}, follow=True).text
            assert "Submitted: 2 reports" in said
            assert "“Lights” was not submitted" in said
    signed = Revision.objects.filter(submission__month=AUGUST.first)
    assert sorted((each.title, each.number) for each in signed) == [("Engine", 1), ("Peaker", 1)]
    assert Submission.objects.get(pk=lights.report.submission.pk).is_draft


def test_preparing_again_brings_its_own_drafts_up_to_date_and_says_what_it_cannot_do(region):
    provider, api = region.a, Api.of(region.a.officer)
    region.accepted(region.engine)
    metered(region, region.engine, meter="G1")
    with on(DAY):
        by_hand = provider.month(region.peaker, AUGUST)
        ok(api.prepare_isone_month(month=str(AUGUST), readings=readings(G1=1200, G2=700)))
        rows = by_resource(api)
        assert "had a parasitic load" in rows["Engine"]["remark"]
        assert "register has no rows" in rows["Lights"]["remark"]
        assert [row["report"]["ready"] for row in rows.values()] == [False, False, True]
        assert by_hand.attachments.filter(name="readings.csv").count() == 0

        for kw, claimed in ((8, "0.008"), (6, "0.006")):
            applied(provider, TRACKER.format(kw=kw), "isone")
            ok(api.prepare_isone_month(month=str(AUGUST), confirmed=True))
            lights = by_resource(api)["Lights"]
            assert lights["claimed_mw"] == claimed
        assert Submission.objects.filter(month=AUGUST.first).count() == 3

        references = [row["report"]["reference"] for row in rows.values()]
        left = ok(api.request_isone_certifications(month=str(AUGUST), references=references))["left"]
        assert [(each["reference"], each["code"]) for each in left] == [(references[0], "incomplete")]
        report = {name: lights["report"][name] for name in ("reference", "sha256")}
        signature = {"agreed": True, "title": "Vice President", "password": PASSWORD}
        certified = ok(api.certify_isone_month(month=str(AUGUST), reports=[report], **signature))
        assert ([each["sha256"] for each in certified["receipts"]], certified["left"]) == ([report["sha256"]], [])
    with on("2024-09-20"), pytest.raises(Refusal, match="deadline passed"):
        prepare_month(provider.organisation, AUGUST, by=provider.preparer)
