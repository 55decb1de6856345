"""What a parameter or an upgrade would move."""

from decimal import Decimal
from unittest.mock import patch

import pytest
from django.urls import reverse

from mvportal.history.models import Event
from mvportal.jobs.models import Job
from mvportal.jobs.runner import run_queued
from mvportal.jobs.types import JobFailed
from mvportal.market.models import ParameterValue
from mvportal.notices.models import Notice
from reviews.impact import services
from reviews.impact.models import ImpactReport
from submissions.dossiers import Dossier
from tests.api.support import Api, token_for
from tests.programmes.pjm_ee.lifecycle import FPR, YEAR, approved_plan, commit
from tests.upgrading import as_from_engine_1, valuation_lowered

ADD = "admin:market_parametervalue_add"
WORK = (services.LIST, services.EXAMINE, services.RECALCULATE, "submissions.calculate")


def nominated(dossier):
    return dossier.lines[0].figures[0].calculated


def changes(report):
    """Of the first value, by reference."""
    return {each.submission.reference: each.moves[0].change for each in report.impacts.filter(moved=True)}


def propose(client, value, name="standard_precision", programme="pjm-ee", **years):
    page = f"{reverse(ADD)}?programme={programme}&name={name}"
    return client.post(page, {"value": value, "reason": "A new ruling.", **years})


@pytest.fixture
def scaled_by_the_parameter(monkeypatch):
    """The stipulated method reads the standard precision, and a standard of 0.2 halves its summer values."""
    from calculations.methods import load_method

    real = load_method("stipulated")

    def scaled(inputs, run):
        values, factor = real.function(inputs, run), 0.1 / run.rules("pjm-ee")["standard_precision"]
        return values | {"resources": [row | {"summer_kw": row["summer_kw"] * factor} for row in values["resources"]]}

    methods = {"stipulated": real._replace(function=scaled)}
    monkeypatch.setattr("calculations.engine.load_method", lambda name: methods.get(name) or load_method(name))


def test_the_operator_sees_what_a_parameter_moves_before_saving_it(scaled_by_the_parameter, world, signed_in):
    approved, draft, client = world.approved(), world.draft(world.b), signed_in(world.administrator)
    signed, unsent = nominated(Dossier.of_revision(approved.revision)), nominated(Dossier.of_draft(draft))

    address = propose(client, "0.2").url
    assert propose(client, "0.2").url == address
    assert "Waiting for a worker" in client.get(address).text
    run_queued(only=WORK)

    report, page = ImpactReport.objects.get(), client.get(address).text
    expected = {approved.reference: -signed / 2, draft.reference: -unsent / 2}
    assert {name: float(change) for name, change in changes(report).items()} == pytest.approx(expected, abs=0.001)
    assert "2 of 2 submissions would move" in page
    assert approved.revision.content.resources[0].name not in page
    assert not ParameterValue.objects.exists()
    assert nominated(Dossier.of_draft(draft)) == unsent

    for _ in range(2):
        client.post(reverse("impact:save", args=[report.pk]))
    run_queued(only=WORK)

    assert ParameterValue.objects.get().value == 0.2
    assert Event.objects.get(action="parametervalue.added").entry.detail["impact_report"] == report.pk
    assert nominated(Dossier.of_draft(draft)) == pytest.approx(unsent / 2)
    assert nominated(Dossier.of_revision(approved.revision)) == signed
    assert "The operator changed" in world.b.preparer.notices.get(key__startswith="recalculated:").body


def test_a_draft_that_did_not_read_the_parameter_is_left_alone(world, signed_in):
    draft, client = world.draft(), signed_in(world.administrator)
    world.approved()
    calculation = draft.analyses.get().calculation

    address = propose(client, "7", "study_within_years").url
    run_queued(only=WORK)
    assert "No calculated value moves in the 1 submission" in client.get(address).text
    client.post(f"{address}save/")
    run_queued(only=WORK)

    assert draft.analyses.get().calculation == calculation
    assert not Notice.objects.filter(key__startswith="recalculated:").exists()


def test_a_change_for_years_with_nothing_filed_is_saved_at_once(world, signed_in):
    draft = world.draft()
    propose(signed_in(world.administrator), "0.2", from_year=str(draft.year + 1))
    assert (ParameterValue.objects.count(), ImpactReport.objects.count()) == (1, 0)


def test_removing_a_value_is_reported_on_too(world, signed_in):
    draft, client = world.draft(), signed_in(world.administrator)
    row = ParameterValue.objects.create(programme="pjm-ee", name="standard_precision", value=0.2, reason="A ruling.")

    address = client.post(reverse("admin:market_parametervalue_delete", args=[row.pk]), {"post": "yes"}).url
    assert ImpactReport.objects.get().by_year == {str(draft.year): [0.2, 0.1]}
    assert ParameterValue.objects.exists()
    client.post(f"{address}save/")
    assert not ParameterValue.objects.exists()


def test_a_report_that_another_change_overtook_saves_nothing(world, signed_in):
    world.draft()
    client = signed_in(world.administrator)
    first, second = propose(client, "0.2").url, propose(client, "0.3").url
    client.post(f"{second}save/")

    assert "Somebody has changed this parameter" in client.post(f"{first}save/", follow=True).text
    assert ParameterValue.objects.get().value == 0.3
    assert Event.objects.filter(action="parametervalue.added").count() == 1


def test_a_portal_that_was_never_upgraded_gets_no_report(world):
    world.approved()
    services.report_on_upgrade()
    assert not ImpactReport.objects.exists()


def test_an_upgrade_is_reported_on_once_and_a_reviewer_sees_no_draft(world, signed_in):
    filed = [as_from_engine_1(each) for each in (world.approved(), world.submitted(), world.denied(), world.draft())]
    approved, draft = filed[0], filed[-1]
    spec, _, signed = Dossier.of_revision(approved.revision).lines[0].figures[0]

    with valuation_lowered():
        for _ in range(2):
            services.report_on_upgrade()
            run_queued(only=WORK)

    report = ImpactReport.objects.get()
    assert set(changes(report)) == {each.reference for each in filed}
    assert changes(report)[approved.reference] == spec.rounded(0.9 * signed) - spec.rounded(signed)
    assert world.reviewer.notices.get(key=f"impact:{report.pk}").path == report.get_absolute_url()
    page = signed_in(world.reviewer).get(report.get_absolute_url()).text
    assert f"From {spec.show(signed)} to {spec.show(0.9 * signed)}" in page
    assert draft.reference not in page

    api = Api(token_for(world.administrator))
    summary, listed = (api.call(name, [report.pk], {}).json() for name in ("get_impact_report", "list_impacts"))
    assert (summary["complete"], summary["moving"], listed["count"]) == (True, 4, 4)
    assert Decimal(summary["totals"][0]["fall"]) < 0
    assert {move["before"] for each in listed["results"] for move in each["moves"]} == {None}


def test_a_report_prices_what_moves_and_a_rate_that_moves_no_value(scaled_by_the_parameter, world, signed_in):
    """10 MW, of which 8 MW of UCAP are committed at $100. Halved, it is 2.566 MW short in summer and in winter."""
    plan, resource = approved_plan(world.a, "PECO")
    commit(world, plan.auction, resource, 8)
    client, charge = signed_in(world.administrator), (8 - 5 * FPR) * 120 * 365
    halved = propose(client, "0.2").url
    lower_factor = propose(client, "0.7", name="forecast_pool_requirement", from_year=YEAR, until_year=YEAR).url
    run_queued(only=WORK)
    assert f"+${charge:,.2f}" in client.get(halved).text
    page = client.get(lower_factor).text
    assert f"+${(8 - 7) * 120 * 184 + (8 - 5.6) * 120 * 181:,.2f}" in page
    assert resource.name not in page


def test_a_failure_shows_and_stops_no_other(world, signed_in):
    first, _ = as_from_engine_1(world.submitted()), as_from_engine_1(world.submitted())
    services.report_on_upgrade()
    with patch("reviews.impact.jobs.examine_and_price", side_effect=[JobFailed("Out of memory."), ([], "", None)]):
        run_queued(only=WORK)
    client, address = signed_in(world.administrator), ImpactReport.objects.get().get_absolute_url()

    assert f"failed to examine {first} revision 1" in client.get(address).text
    client.post(f"{address}try-again/")
    run_queued(only=WORK)
    assert "No calculated value moves in the 2 submissions" in client.get(address).text
    assert Job.objects.filter(name=services.EXAMINE).count() == 2
