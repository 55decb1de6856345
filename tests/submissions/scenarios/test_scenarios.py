import csv
import io
import json
from decimal import Decimal

import pytest
from django.urls import reverse

from mvportal.accounts.models import Role
from mvportal.demo import accounts
from mvportal.demo.loading import settle
from mvportal.refusals import Refusal
from programmes.pjm_ee.demo import studies
from programmes.pjm_ee.demo.accounts import PROGRAMME, measures_of, operator
from reviews.adopting import lowered
from reviews.decisions import decide, supported_values
from reviews.second_review.models import Threshold
from reviews.second_review.services import agree, propose
from reviews.verdicts import Verdict
from submissions.demo import filing
from submissions.dossiers import Dossier
from submissions.scenarios import services
from submissions.scenarios.changes import checked_change
from submissions.scenarios.correcting import start_correction
from submissions.scenarios.evaluating import Evaluation
from submissions.scenarios.models import Scenario
from submissions.scenarios.selectors import dossier_of, influences, readable_scenarios
from tests.api.support import Api, fault, ok, rows
from tests.reviews.packages.support import built, edited, named, signed_again, verified

WITHOUT_TWO = {"reason": "Not installed", "leave_out": {"table": "measures", "rows": [[2, 3]]}}


def started(dossier, *changes, by):
    analysis = dossier.content.calculations[0].analysis
    scenario = services.start_scenario(dossier, [checked_change(dossier, analysis, each) for each in changes], by=by)
    settle()
    return Evaluation(scenario, dossier)


def summer_mw(measures):
    kw = (row["quantity"] * (row["baseline_kw"] - row["installed_kw"]) * row["summer_cf"] * 0.98 for row in measures)
    return round(Decimal(sum(kw) / 1000), 3)


def as_posted(form):
    return {field.html_name: field.value() for field in form if field.value() not in (None, False)}


def test_a_reviewer_reduces_by_a_scenario_and_the_package_proves_it(world, signed_in, tmp_path):
    plan = world.submitted(times=1.1)
    measures, analysis = measures_of([plan.claims.get().resource]), plan.analyses.get().pk
    browser, add = signed_in(world.reviewer), reverse("scenarios:add_change", args=[plan, 1, analysis, "measures"])
    first = {"action": "leave_out", "rows": "2-3", "reason": "Not installed", "title": "Site visit"}
    page = browser.post(add, first).url
    assert browser.post(add, first).url == page
    scenario, kind = Scenario.objects.get(), measures[5]["measure"]
    second = {"action": "set", "column": "summer_cf", "value": ".4", "match": "measure", "values": kind.upper()}
    browser.post(add, second | {"reason": "The loggers show less", "scenario": scenario.pk})
    settle()

    relit = [row | {"summer_cf": 0.4} if row["measure"] == kind else row for row in measures[2:]]
    steps = browser.get(page).context["evaluation"].waterfalls[0].steps
    assert [step.kind for step in steps] == ["claimed", "calculated", "change", "change", "scenario"]
    assert [step.value for step in steps[1:4]] == [summer_mw(each) for each in (measures, measures[2:], relit)]
    assert steps[0].value + sum(step.move for step in steps[1:4]) == steps[-1].value
    assert signed_in(world.a.officer).get(page).status_code == 404
    assert not [name for name in built(plan, world.reviewer) if "scenario" in name]

    browser, decide_page = signed_in(world.reviewer), reverse("reviews:decide", args=[plan])
    given = as_posted(browser.get(decide_page, {"scenario": scenario.pk}).context["form"])
    nominated = next(name for name in given if name.endswith("nominated_mw"))
    assert given[nominated] == summer_mw(relit)
    above = browser.post(decide_page, given | {nominated: given[nominated] + Decimal("0.001")})
    assert "cannot be above what the scenario gives" in above.text
    assert browser.post(decide_page, given).status_code == 302
    assert "The loggers show less" in signed_in(world.a.officer).get(plan.get_absolute_url()).text
    with pytest.raises(Refusal, match="on record"):
        services.remove_change(scenario.changes.first(), by=world.reviewer)

    members = built(plan)
    report = verified(members, tmp_path)
    assert report.verified, report.as_text()
    assert ["", "Approved", "", f"{summer_mw(relit)}\xa0MW"] in report.comparisons[-1].rows
    assert b"The loggers show less" in members["index.html"]
    record = named(members, "scenario-1.json")
    (number,) = json.loads(members[record])["calculations"].values()
    forgeries = {
        "is missing": {name: content for name, content in members.items() if name != record},
        "not the scenario that the history": edited(members, record, lambda each: each["changes"].pop()),
        "not the request that is on record": edited(
            members, f"calculations/{number}.request.json", lambda each: each["changes"].pop()
        ),
        "does not recompute": edited(
            members, f"calculations/{number}.result.json", lambda each: each["values"]["after"].update(summer_kw=1.0)
        ),
    }
    for said, forged in forgeries.items():
        assert said in verified(signed_again(forged), tmp_path).problems[0].what


def test_a_second_reviewer_sees_a_scenario_once_it_is_proposed_and_adopts_it(world):
    plan, other = world.submitted(), accounts.account("second", "Second", Role.REVIEWER, operator())
    Threshold.objects.create(programme=PROGRAMME, megawatts=0)
    dossier = Dossier.of_revision(plan.revision)
    evaluation = started(dossier, WITHOUT_TWO, by=world.reviewer)
    values = lowered(supported_values(dossier), evaluation)
    verdict = Verdict("approved_reduced", 1, "Two sites.", values, scenario=evaluation.scenario.pk)
    with pytest.raises(Refusal, match="one of your scenarios"):
        decide(plan, verdict, by=other)

    proposal = propose(plan, verdict, by=world.reviewer)
    assert [bool(readable_scenarios(each)) for each in (other, world.a.officer)] == [True, False]
    assert agree(plan, proposal.pk, by=other).adoption.record.changes[0].reason == "Not installed"


def test_a_change_that_cannot_be_made_says_why_and_is_never_adopted(world):
    plan, api = world.submitted(), Api.of(world.reviewer)
    analysis = plan.analyses.get().pk

    def create(**change):
        return api.create_scenario(
            plan.reference, revision=1, changes=[{"analysis": analysis, "reason": "R", **change}]
        )

    refused = [
        create(leave_out={"table": "measures"}),
        create(leave_out={"table": "library", "rows": [2]}),
        create(set={"table": "measures", "column": "site", "value": "=1+2"}),
        create(input={"name": "rule_parameters", "value": {}}),
    ]
    assert [fault(each)[2].removeprefix("changes.0.") for each in refused] == [
        "leave_out",
        "leave_out.table",
        "set.value",
        "input.name",
    ]
    scenario = ok(create(leave_out={"table": "measures", "where": {"site": "Nowhere"}}))["scenario"]["id"]
    settle()
    shown = ok(api.get_scenario(plan.reference, scenario))
    assert (shown["finished"], shown["changes"][0]["findings"][0]["code"]) == (False, "no_row_matches")
    assert fault(api.list_supported_values(plan.reference, 1, scenario=scenario))[1] == "scenario_unfinished"

    change = shown["changes"][0]["id"]
    ok(api.replace_scenario_change(plan.reference, scenario, change, analysis=analysis, **WITHOUT_TWO))
    settle()
    values = rows(api.list_supported_values(plan.reference, 1, scenario=scenario))
    plain = api.create_decision(plan.reference, 1, outcome="approved", scenario=scenario)
    assert fault(plain)[1] == "not_a_reduction"
    terms = {"outcome": "approved_reduced", "reason": "Two sites.", "values": values, "scenario": scenario}
    assert ok(api.create_decision(plan.reference, 1, **terms))["scenario"] == scenario
    shown = ok(Api.of(world.a.officer).get_scenario(plan.reference, scenario))
    assert (shown["changes"][0]["rows"], shown["waterfalls"][0]["steps"][-1]["kind"]) == (2, "approved")


def test_a_provider_tries_changes_on_a_sample_and_makes_them_in_the_draft(world, signed_in):
    resource, preparer = world.resource(), world.a.preparer
    draft = world.a.start("Stores", world.auction, [resource])
    sample = studies.sample_csv([{"id": f"store-{number}", "stratum": "small"} for number in range(30)])
    inputs = {"population": [{"stratum": "small", "population": 400}], "summer_claimed_kw": 1600}
    files = {"sample": ("stores.csv", sample + b"odd,small,9,3,4,3\r\n")}
    analysis = filing.calculate_with(draft, "sample_savings", resource, by=preparer, files=files, inputs=inputs)
    largest, browser = next(influences(Dossier.of_draft(draft))), signed_in(preparer)
    add = reverse("scenarios:add_change", args=[draft, "draft", analysis.pk, "sample"])
    browser.post(add, as_posted(browser.get(f"{add}?{largest.query}").context["form"]) | {"reason": "An outlier"})
    scenario = Scenario.objects.get()
    add = reverse("scenarios:add_change", args=[draft, "draft", analysis.pk, "summer_claimed_kw"])
    browser.post(add, {"value": "800", "reason": "Half withdrew", "scenario": scenario.pk})
    settle()

    evaluation = Evaluation(scenario, dossier_of(scenario))
    along = [each["summer_kw"] for each in evaluation.results[analysis.pk].values["changes"]]
    assert (largest.unit, along) == ("odd", pytest.approx([largest.summer_kw, largest.summer_kw / 2]))
    assert "from 1,600\xa0kW to 800\xa0kW" in evaluation.records[1].words
    assert start_correction(scenario, by=preparer) == start_correction(scenario, by=world.a.officer)
    settle()
    assert Dossier.of_draft(draft).lines[0].figures[0].calculated == evaluation.record.effects[0].figures[-1]
    with analysis.attachments.get(name="stores (corrected).csv").file.open() as stream:
        assert "odd" not in [row["id"] for row in csv.DictReader(io.TextIOWrapper(stream))]
    assert "Calculate it again" in browser.get(scenario.get_absolute_url()).text


def test_a_resource_that_loses_every_row_is_worth_nothing(world):
    kept, lost = world.resource(), world.resource(zone="BGE")
    dossier = Dossier.of_draft(world.draft(resources=[kept, lost]))
    change = {"reason": "Sold", "leave_out": {"table": "measures", "where": {"resource": lost.name}}}
    evaluation = started(dossier, change, by=world.a.preparer)
    assert {(resource.name, final) for resource, _, final in evaluation.finals} == {(lost.name, 0)}

    world.a.upload_measures(dossier.submission, measures_of([kept, lost])[1:])
    with pytest.raises(Refusal, match="no result yet"):
        start_correction(evaluation.scenario, by=world.a.preparer)
