import pytest
from django.urls import reverse

from mvportal.demo.loading import settle
from mvportal.market.models import ParameterValue
from programmes.isone.demo import accounts, data
from programmes.isone.models import Obligation
from programmes.isone.months.acceptance import accept_months
from reviews.risk.concerns import staff_findings
from submissions.checks import findings_for
from submissions.demo import filing
from submissions.dossiers import Dossier
from submissions.drafts.analyses import remove_analysis
from submissions.traits.models import Description, Print
from submissions.traits.services import describe_earlier
from tests.programmes.isone.region import JULY, JUNE, PLANNING_DAY, on


def measured(provider, draft, resource, kw):
    """Gives the MW at stake in each of the draft's plausibility findings."""
    for each in draft.analyses.all():
        remove_analysis(each, by=provider.preparer)
    given = {"files": {"meter": ("output.csv", data.meter_csv(kw))}, "inputs": {"low_kw": 0, "high_kw": 10**7}}
    filing.calculate_with(draft, "month_generation", resource, by=provider.preparer, **given)
    filing.claim_as_calculated(draft, by=provider.preparer)
    return stakes(Dossier.of_draft(draft))


def stakes(dossier):
    return {each.code: each.mw_at_stake for each in findings_for(dossier) if each.mw_at_stake}


def june_as_july(resource):
    return data.steady(JUNE, 1300, site=resource.name).set_axis(data.hours_of(JULY)[:720])


def test_a_month_is_held_against_its_plan_its_nameplate_and_the_month_before(region, signed_in):
    with on("2024-07-05"):
        region.accepted(region.engine, JUNE)
    with on("2024-08-01"):
        draft = region.a.month(region.engine, JULY)

        def found(kw):
            return measured(region.a, draft, region.engine, kw)

        assert stakes(Dossier.of_draft(draft)) == {}
        assert found(data.steady(JULY, 1_300_000)).keys() == {"thousandfold"}
        terms = {"month": JULY.first, "source": "FCA", "mw": 1, "price": 3, "entered_by": region.reviewer}
        Obligation.objects.create(resource=region.engine, **terms)
        assert found(data.steady(JULY, 400)).keys() == {"unlike_last_month", "below_commitment"}
        assert found(june_as_july(region.engine) * 1.02) == {"readings_filed_before": pytest.approx(1.3, abs=0.1)}
        high = found(data.steady(JULY, 14_940, wobble=0))
        assert high.keys() == {"above_plan", "above_nameplate", "unlike_last_month"}
        assert (high["above_plan"], high["above_nameplate"]) == (13.748, 13.44)
        assert "At stake: 13.748" in signed_in(region.a.preparer).get(reverse("submissions:check", args=[draft])).text
        revision = region.a.submit(draft).revision

    assert accept_months([revision.pk], by=region.reviewer).accepted == []
    assert "14.940\u00a0MW is 13 times the 1.192\u00a0MW approved" in revision.assessments.first().reason
    ParameterValue.objects.create(programme="isone", name="plan_excess", value=20, reason="Lax.")
    assert stakes(Dossier.of_revision(revision)) == high


def test_a_rivals_readings_are_told_only_to_the_operator_even_if_filed_before_an_upgrade(region):
    earlier = region.accepted(region.engine, JUNE)
    Print.objects.all().delete(), Description.objects.all().delete()
    describe_earlier(), settle()
    rival = accounts.Provider("B", region.a.installed)
    mill = rival.resource("Mill", "ME", "generation")
    with on(PLANNING_DAY):
        accounts.approve(rival.submit(rival.plan(mill, region.auction)), by=region.reviewer)
    rival.asset(mill, JUNE.first)
    with on("2024-08-01"):
        draft = rival.month(mill, JULY)
        copy = june_as_july(region.engine).combine_first(data.steady(JULY, 1300))
        assert measured(rival, draft, mill, copy) == {}
        revision = rival.submit(draft).revision

    [finding] = staff_findings(Dossier.of_revision(revision))
    assert f"in {earlier}, for Engine, by Provider A" in finding.message
    assert revision.isone_screening.remarks == ["It has a finding that only the operator's staff can see."]
    assert "Engine" not in revision.assessments.get(for_staff=False).reason + str(revision.frozen_findings.findings)
