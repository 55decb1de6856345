"""The findings that all programs share, and the queue that they rank."""

from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.urls import reverse

from mvportal import clock
from mvportal.accounts.models import Organisation, Role
from mvportal.demo import accounts
from mvportal.demo.loading import settle
from programmes.pjm_ee.demo.accounts import PROGRAMME, measures_of, operator
from reviews.assignment import assign_many
from reviews.risk.assessing import assess_waiting
from reviews.risk.models import Assessment
from submissions.checks import findings_for
from submissions.demo import data, filing
from submissions.dossiers import Dossier
from submissions.drafts.attachments import attach
from submissions.models import Submission


def queue(client, **filters):
    return [each.revision.title for each in client.get(reverse("reviews:queue"), filters).context["page"]]


def test_the_queue_is_ranked_by_risk_and_worked_through_without_going_back(world, signed_in):
    draft = world.draft(title="Clean")
    attach(draft, "baseline-conditions", [ContentFile(b"A survey.", name="survey.txt")], by=world.a.preparer)
    clean, high = world.a.submit(draft), world.submitted(world.b, title="High", times=1.5)
    with clock.held_at(clock.now() - timedelta(days=9)):
        pressing = world.submitted(title="Pressing")
    settle()
    Assessment.objects.filter(revision=high.revision).delete()
    assess_waiting()
    client = signed_in(world.reviewer)
    assert queue(client) == ["Pressing", "High", "Clean"]
    assert (queue(client, order="due")[1], queue(client, order="stake")[0]) == ("Clean", "High")
    risk, page = high.revision.assessments.first(), client.get(reverse("reviews:queue")).text
    assert risk.mw_at_stake == pytest.approx(risk.size_mw / 3, abs=0.001)
    assert risk.dollars_at_stake == pytest.approx(risk.mw_at_stake * 100 * 365)
    assert "is above the calculated" in page
    assert page.count(">Clean</span>") == page.count(">To be read</span>") == 1

    approval = {"revision": 1, "outcome": "approved", "then_next": ""}
    assert client.post(reverse("reviews:decide", args=[pressing]), approval).url == f"/reviews/{high}/"
    colleague = accounts.account("second", "Second", Role.REVIEWER, operator())
    client.post(reverse("reviews:assign_many"), {"submissions": [high, clean], "to": colleague.pk})
    assert colleague.notices.get().subject == "2 submissions are assigned to you"
    assert client.post(reverse("reviews:decide", args=[clean]), approval).url == reverse("reviews:queue")

    firm = accounts.organisation("Firm", Organisation.Kind.INDEPENDENT, PROGRAMME)
    outsider = accounts.account("outsider", "Outsider", Role.REVIEWER, firm)
    assign_many([high], outsider, by=world.reviewer)
    with pytest.raises(PermissionDenied):
        assign_many([high], None, by=outsider)
    assert Submission.objects.get(pk=high.pk).assignee == outsider


def test_signs_in_a_table_and_in_a_sample_are_found_before_signing(world):
    resource, by = world.resource(), world.a.preparer
    draft = world.a.answered("Odd", world.auction, [resource])

    def found():
        return {each.code: each for each in findings_for(Dossier.of_draft(draft)) if each.mw_at_stake}

    def sample(measured):
        draft.analyses.filter(offer_key="sample_savings").delete()
        rows = [[f"Site {number}", kw, 10 + number] for number, kw in enumerate(measured)]
        files = {"sample": ("sample.csv", data.as_csv(["id", "summer_kw", "summer_claimed_kw"], rows))}
        inputs = {"population": [{"population": 200}], "summer_claimed_kw": 2900}
        filing.calculate_with(draft, "sample_savings", resource, by=by, files=files, inputs=inputs)

    measured = [9.4, 10.1, 11.6, 12.0, 13.3, 13.9, 15.2, 15.7, 17.0, 17.5]
    sample(measured)
    assert found().keys() == {"most_influential_site"}
    sample([*measured[:3], 19.0, *measured[4:]])
    assert "“Site 3” moves the sample most" in found()["influential_site"].message
    assert "ratio 0.937 in place of 0.984" in found()["influential_site"].message
    sample(range(10, 20))
    assert found()["sample_equals_claims"].mw_at_stake == 2.9

    rows = [row | {"installation_date": resource.installation_period.end} for row in measures_of([resource])]
    rows[2]["quantity"] *= 1000
    world.a.upload_measures(draft, rows)
    world.a.claim(draft, times=1000)
    assert found().keys() == {"sample_equals_claims", "row_out_of_scale", "thousandfold", "above_energy_saved"}
    assert found()["row_out_of_scale"].where == "measures.csv, row 4"
    with clock.held_at(clock.now().replace(year=world.auction.year.first + 1)):
        assert "24 of the 24 rows" in found()["dates_bunched"].message


def test_only_the_operators_staff_see_how_a_factor_compares_with_other_providers(world, signed_in):
    world.submitted(world.b, resources=[world.resource(world.b) for _ in range(3)])
    resource = world.resource()
    draft = world.a.answered("Generous", world.auction, [resource])
    world.a.upload_measures(draft, [row | {"summer_cf": 1} for row in measures_of([resource])])
    world.a.claim(draft)
    plan, said = world.a.submit(draft), "where 3 resources of other providers have"
    firm = accounts.organisation("Firm", Organisation.Kind.INDEPENDENT, PROGRAMME)
    assign_many([plan], outsider := accounts.account("out", "Outsider", Role.REVIEWER, firm), by=world.reviewer)
    settle()
    for path in (reverse("reviews:queue"), reverse("reviews:workbench", args=[plan])):
        assert [said in signed_in(each).get(path).text for each in (world.reviewer, outsider)] == [True, False]
    assert said not in signed_in(world.a.officer).get(plan.revision.get_absolute_url()).text
    assert said not in str(world.decided(plan, "approved").decision.findings)
