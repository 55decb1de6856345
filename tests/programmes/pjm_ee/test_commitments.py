from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from mvportal.refusals import Refusal
from programmes.pjm_ee.commitments.services import Entry, enter_commitments
from programmes.pjm_ee.demo import steps
from programmes.pjm_ee.models import Commitment, CommitmentImport
from tests.programmes.pjm_ee.lifecycle import YEAR, approved_plan, commit, size


def refused(*arguments, **terms):
    with pytest.raises(Refusal) as refusal:
        commit(*arguments, **terms)
    return " ".join([str(refusal.value), *(finding.message for finding in refusal.value.findings)])


def test_the_nominated_value_is_a_limit_and_the_winter_value_guidance(world, planned):
    where = (world, planned.auction, planned.east)
    assert commit(*where, "8.694").warnings == []
    assert "Capacity Performance value" in commit(*where, 9).warnings[0].message
    commit(*where, "1.868", product="summer")
    assert "gives 10.868" in refused(*where, "1.869", product="summer")
    assert "clearing price" in refused(*where, 1, price=None)
    assert "3 decimal places" in refused(*where, "1.0001")
    assert "0 or more" in refused(*where, -1)
    assert commit(*where, 0).changed == 1
    assert [each.ucap_mw for each in Commitment.objects.all()] == [Decimal("1.868")]


def test_an_incremental_auction_takes_only_what_is_left(world, committed):
    later = steps.auction(YEAR, "1IA")
    with steps.on(later.opens, -35):
        draft = size(world.a, steps.follow(world.a, committed.plan, "updated-plan", later), 9)
        steps.decided(world.a.submit(draft))
        with pytest.raises(Refusal, match="nothing has cleared"):
            enter_commitments(later, [Entry(committed.east, "summer", Decimal(1), Decimal(1))], by=world.reviewer)
    assert "gives 9.781" in refused(world, later, committed.east, 2, product="summer")
    commit(world, later, committed.east, "1.5", product="summer")
    assert "First Incremental" in refused(world, committed.auction, committed.east, "8.5")


def test_a_year_without_its_forecast_pool_requirement_says_so(world):
    plan, resource = approved_plan(world.a, "PECO", year=YEAR + 5)
    assert "Forecast Pool Requirement for 2027/28" in refused(world, plan.auction, resource, 1)


@pytest.fixture
def upload(world, planned, signed_in):
    client, path = signed_in(world.reviewer), reverse("pjm_ee:auction", args=[planned.auction.pk])

    def send(text):
        client.post(path, {"file": SimpleUploadedFile("results.csv", text.encode())})
        steps.settle()
        return CommitmentImport.objects.first(), client.get(path).text

    return send


def test_a_file_is_taken_whole_and_its_export_reads_back(world, planned, upload, client):
    planned.west.name = "=West"
    planned.west.save()
    done, page = upload("Resource;Product;Cleared MW;Clearing price\nlamps1;CP;8,5;$140,00\n=West;Summer-Period;2;95\n")
    assert (done.changed, "2 commitments entered" in page) == (2, True)
    assert [(each.ucap_mw, each.price) for each in Commitment.objects.all()] == [(Decimal("8.5"), 140), (2, 95)]
    exported = client.get(reverse("pjm_ee:auction_csv", args=[planned.auction.pk])).getvalue().decode()
    assert "'=West" in exported
    assert upload(exported)[0].changed == 0
    assert world.a.preparer.notices.filter(subject__contains="commitments").count() == 1


def test_one_faulty_row_stops_the_file_and_is_named(upload):
    for row, fault in (
        ("Lamps 9,annual,1,100,", "No resource named “Lamps 9”"),
        ("Lamps 2,winter,1,100,", "annual, summer or base"),
        ("Lamps 2,annual,lots,100,", "lots"),
        ("Lamps 2,annual,,100,", "no MW"),
        ("Lamps 2,annual,11,100,", "gives 10.868"),
        ("Lamps 1,annual,1,100,", "given twice"),
        ("Lamps 2,annual,1,100,2023/24", "is for “2023/24”"),
    ):
        done, page = upload(f"resource,product,ucap_mw,price,delivery_year\nLamps 1,annual,1,100,2022/2023\n{row}\n")
        assert (done.changed, fault in page, "row 3" in page) == (None, True, True), row
    assert not Commitment.objects.exists()


def test_a_name_that_two_providers_use_needs_its_provider(world, upload):
    _, rival = approved_plan(world.b, "BGE")
    assert "Several providers" in upload("resource,product,mw,price\nLamps 1,annual,1,100\n")[1]
    upload("seller,resource,product,mw,price\nProvider B,Lamps 1,annual,1,100\n")
    assert Commitment.objects.get().resource == rival


def test_an_frr_commitment_by_hand_raises_the_obligation_and_is_exported(world, signed_in):
    plan, resource = approved_plan(world.a, "AEP", kind="FRR")
    client = signed_in(world.reviewer)
    client.post(
        reverse("pjm_ee:commit", args=[plan.auction_id, resource.pk]), {"annual_mw": "5", "frr_entity": "Utility"}
    )
    assert "<dt>Utility</dt><dd>5.000" in client.get(reverse("pjm_ee:addback"), {"year": YEAR}).text
    assert client.get(reverse("pjm_ee:seasonal_csv"), {"year": YEAR}).getvalue().count(b"FRR Capacity Plan") == 3


def test_no_figure_is_overwritten_unseen(world, planned, signed_in):
    client, path = signed_in(world.reviewer), reverse("pjm_ee:commit", args=[planned.auction.pk, planned.east.pk])
    typed = {"annual_mw": "3", "annual_price": "90", "annual_replaces": ""}
    commit(world, planned.auction, planned.east, 5)
    stale = client.post(path, typed)
    assert "in the meantime, to 5.000" in stale.text
    assert (Commitment.objects.get().ucap_mw, stale.context["form"]["annual_mw"].value()) == (5, "3")
    client.post(path, typed | {"annual_replaces": stale.context["form"]["annual_replaces"].value()})
    assert Commitment.objects.get().ucap_mw == 3
    (replaced,) = commit(world, planned.auction, planned.east, 4).warnings
    assert replaced.message == "This takes the place of 3.000\u00a0MW of annual UCAP at $90.00/MW-day."


def test_a_stale_form_names_every_commitment_that_it_would_replace(world, planned, signed_in):
    client, path = signed_in(world.reviewer), reverse("pjm_ee:commit", args=[planned.auction.pk, planned.east.pk])
    theirs = {"annual_mw": "2", "annual_price": "90", "summer_mw": "1", "summer_price": "40"}
    client.post(path, theirs)
    stale = client.post(path, {"annual_mw": "3", "annual_price": "90"}).text
    assert "2.000\u00a0MW of annual UCAP at $90.00" in stale
    assert "1.000\u00a0MW of summer-period UCAP at $40.00" in stale
    assert sorted(Commitment.objects.values_list("ucap_mw", flat=True)) == [1, 2]
