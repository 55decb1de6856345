from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime, time, timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calculations.calendars.eastern import EASTERN
from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.rules import Rules
from mvportal import clock
from mvportal.notices.models import Notice
from mvportal.refusals import Refusal, Stale
from reviews.assignment import grant_access, revoke_access
from reviews.audits.access import audits_for
from reviews.audits.costs import due_dates, next_duty, record_charge, state_cost
from reviews.audits.demo import filled_sheet
from reviews.audits.fieldwork import draw_sample, sample_of, state_findings, upload_field_sheet
from reviews.audits.finalising import finalise_audit
from reviews.audits.models import Outcome
from reviews.audits.opening import accept_state_audit, assign_audit, cancel_audit, open_audit
from reviews.audits.records import ask_for_records, send_records
from reviews.audits.reminders import watch_audits
from reviews.hooks import AFTER_AUDIT
from reviews.reports.dates import dates_for
from submissions.access import audited_submissions
from submissions.due import due_for
from submissions.histories import history_for
from submissions.states import State
from tests.manifests import also
from tests.reviews.audits.support import audit_plans, drawn, finalised, fresh, inspected, opened, paper
from tests.reviews.packages.support import built, edited, named, signed_again, verified


def at_noon(day):
    return clock.held_at(datetime.combine(day, time(12), EASTERN))


def subjects(user):
    return " | ".join(Notice.objects.filter(user=user).values_list("subject", flat=True))


def test_only_approved_values_of_an_audited_kind_are_audited_and_only_in_time(world):
    def refused(plan, resource=None):
        with pytest.raises(Refusal) as refusal:
            open_audit(plan, resource or plan.claims.get().resource, by=world.reviewer, reason="Why not.")
        return refusal.value.code

    plan = world.approved()
    assert refused(plan) == "not_auditable"
    audit_plans()
    assert refused(world.denied()) == refused(plan, world.resource()) == "not_auditable"
    with at_noon(plan.year.end + timedelta(1)):
        assert refused(plan) == "too_late"
    with at_noon(plan.year.end):
        first = opened(world, plan)
    assert refused(plan) == "already_open"
    cancel_audit(first, by=world.reviewer, reason="Opened by mistake.")
    assert opened(world, plan).is_open


def test_an_unannounced_audit_is_unseen_until_records_are_asked_for(world, signed_in):
    audit, provider = drawn(world, announced=False), world.a.preparer
    assert not audits_for(provider)
    assert str(audit) not in subjects(provider)
    assert not history_for(audit.submission, provider).filter(summary__icontains="audit")
    asked = ask_for_records(audit, by=world.auditor, text="Invoices", due=clock.today() + timedelta(5))
    assert "Records asked for" in subjects(provider)
    assert f"Records for audit {audit}" in [due.title for due in due_for(world.a.organisation)]
    page = signed_in(provider).get(audit.get_absolute_url()).text
    assert "Invoices" in page
    assert sample_of(audit)["seed"] not in page

    with at_noon(asked.due + timedelta(1)):
        watch_audits()
        assert "Overdue since" in subjects(world.auditor)
        with pytest.raises(Refusal, match="Attach the records"):
            send_records(fresh(audit).requests.get(), by=provider)
        assert send_records(fresh(audit).requests.get(), by=provider, uploads=[paper()]).is_late
    assert "Records sent" in subjects(world.auditor)
    assert f"Records for audit {audit}" not in [due.title for due in due_for(world.a.organisation)]


def test_a_firm_keeps_an_audit_only_while_it_is_assigned_and_granted(world):
    audit = drawn(world)
    with pytest.raises(Refusal, match="cannot conduct"):
        assign_audit(audit, world.a.officer, by=world.reviewer)
    revoke_access(audit.submission, audit.firm, by=world.reviewer)
    assert (list(audits_for(world.auditor)), fresh(audit).conductor) == ([], "")
    assign_audit(audit, audit.firm, by=world.reviewer)
    assert audits_for(world.auditor)
    assign_audit(audit, world.reviewer, by=world.reviewer)
    assert not audited_submissions(world.auditor)
    with pytest.raises(PermissionDenied):
        draw_sample(audit, by=world.auditor, size=20)


def test_no_change_of_access_gives_an_unannounced_audit_away(world):
    audit = drawn(world, announced=False)
    plan, firm, read = audit.submission, audit.firm, list(history_for(audit.submission, world.a.preparer))
    revoke_access(plan, firm, by=world.reviewer)
    grant_access(plan, firm, by=world.reviewer)
    for conductor in (firm, world.reviewer, firm):
        assign_audit(audit, conductor, by=world.reviewer)
    cancel_audit(audit, by=world.reviewer, reason="No longer needed.")
    assert not audited_submissions(world.auditor)
    assert list(history_for(plan, world.a.preparer)) == read


def test_access_from_before_the_audit_outlasts_it(world):
    plan = world.approved()
    grant_access(plan, world.auditor.memberships.get().organisation, by=world.reviewer)
    assign_audit(drawn(world, plan), world.reviewer, by=world.reviewer)
    assert list(audited_submissions(world.auditor)) == [plan]


def test_the_operator_is_asked_to_finalise_only_findings_that_gave_values(world):
    audit = drawn(world)
    upload_field_sheet(audit, paper("notes.csv"), by=world.auditor)
    audit = fresh(audit)
    assert "your findings could not be used" in subjects(world.auditor)
    assert "Field sheet uploaded" not in subjects(world.reviewer)
    in_megawatts = {"summer_kw": Decimal("0.12"), "winter_kw": Decimal(0)}
    with pytest.raises(Refusal, match="looks like MW"):
        state_findings(audit, [paper()], by=world.auditor, **in_megawatts)
    state_findings(audit, [paper()], by=world.auditor, unit_confirmed=True, **in_megawatts)
    fresh(audit)
    assert "Findings entered from a report" in subjects(world.reviewer)


def test_a_sample_cannot_be_drawn_again_but_can_grow(world):
    audit = inspected(world)
    first = sample_of(audit)
    for again in ({}, {"size": first["size"]}, {"size": 20, "seed": "luckier"}):
        with pytest.raises(Refusal) as refusal:
            draw_sample(audit, by=world.auditor, **again)
        assert refusal.value.code == "already_drawn"
    draw_sample(audit, by=world.auditor, size=20)
    audit = fresh(audit)
    assert (sample_of(audit)["seed"], sample_of(audit)["size"], audit.findings) == (first["seed"], 20, None)


def test_a_form_starts_from_how_the_audit_stands(world, signed_in):
    def page(name, audit):
        return signed_in(world.reviewer).get(reverse(f"audits:{name}", args=[audit.pk])).text

    assert 'value="" selected' in page("assign", opened(world))
    audit = inspected(world)
    assert f'value="firm-{audit.firm_id}" selected' in page("assign", audit)
    assert f"The sample has {sample_of(audit)['size']} of" in page("enlarge", audit)
    audit = finalised(world, audit)
    state_cost(audit, by=world.reviewer, cost=Decimal(1200), uploads=[paper()])
    assert f"$1,200.00. The last billing month is {audit.outcome.charge_due:%B %Y}" in page("charge", audit)


def test_finalising_tells_the_programme_and_closes_the_audit(world, monkeypatch):
    heard = []
    also(monkeypatch, hooks=[AFTER_AUDIT.call(heard.append)])
    audit = inspected(world)
    with pytest.raises(PermissionDenied):
        finalise_audit(audit, by=world.auditor, findings=audit.findings_id, conclusion="Done.")
    audit = finalised(world, audit)
    [confirmed] = heard
    assert (confirmed.resource, confirmed.year) == (audit.resource, audit.year)
    assert confirmed.values["nominated_mw"] == round(Decimal(audit.findings.result.values["summer_kw"]) / 1000, 3)
    assert 0.7 < confirmed.values["nominated_mw"] / audit.approved["nominated_mw"] < 1
    assert "Finalized" in subjects(world.a.officer)
    with pytest.raises(Refusal, match="is finalized"):
        upload_field_sheet(audit, filled_sheet(audit), by=world.auditor)


def test_nothing_is_finalised_that_was_not_read_or_no_longer_stands(world, signed_in):
    read = inspected(world)
    upload_field_sheet(read, paper("notes.csv"), by=world.auditor)
    assert "could not be used" in signed_in(world.auditor).get(fresh(read).get_absolute_url()).text
    with pytest.raises(Refusal, match="no confirmed values"):
        finalised(world, fresh(read))
    upload_field_sheet(read, filled_sheet(read, least=0.2), by=world.auditor)
    audit = fresh(read)
    with pytest.raises(Stale):
        finalised(world, read)
    page = signed_in(world.reviewer).post(
        reverse("audits:finalise", args=[audit.pk]), {"findings": read.findings_id, "conclusion": "Typed at length"}
    )
    assert "Typed at length" in page.text
    assert f'name="findings" value="{audit.findings_id}"' in page.text
    plan = audit.submission
    world.decided(
        plan, State.DENIED, reason="No.", supersedes=plan.decision_id, inadequacies={"metering": "Too brief."}
    )
    with pytest.raises(Refusal, match="has been replaced"):
        finalised(world, audit)


def test_two_who_finalise_at_once_give_one_outcome(committed_world):
    audit = inspected(committed_world)

    def attempt(_):
        try:
            return bool(
                finalise_audit(audit, by=committed_world.reviewer, findings=audit.findings_id, conclusion="Done.")
            )
        except Refusal:
            return False
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(attempt, range(2))) == [False, True]
    assert Outcome.objects.count() == 1


def test_a_states_audit_is_accepted_with_its_report(world, tmp_path):
    audit, figures = opened(world), {"summer_kw": Decimal(120), "winter_kw": Decimal(80)}
    with pytest.raises(Refusal, match="First assign"):
        state_findings(audit, [paper()], by=world.reviewer, **figures)
    accept_state_audit(audit, by=world.reviewer, agency="State commission", reason="It sampled to 90/10.")
    state_findings(audit, [paper("state.pdf")], by=world.reviewer, **figures)
    audit = finalised(world, fresh(audit))
    assert [figure.recorded for figure in audit.outcome.annex.figures] == [Decimal("0.120"), Decimal("0.080")]
    members = built(audit.submission)
    assert members[named(members, "state.pdf")] == b"The bytes of state.pdf"
    assert verified(members, tmp_path).problems == []


def test_a_package_recomputes_a_finalised_audit_and_holds_no_open_one(world, tmp_path):
    audit = inspected(world)
    assert not [name for name in built(audit.submission, world.a.officer) if "AUD" in name or "field" in name]
    audit = finalised(world, audit)
    members = built(audit.resource, world.a.officer)
    report = verified(members, tmp_path)
    assert report.problems == []
    figure = audit.outcome.annex.figures[0]
    shown = [figure.spec.show(each) for each in (figure.before, figure.recorded, figure.recorded)]
    assert report.comparisons[-1].rows[0][2:] == shown
    assert f'id="{audit}-calculation-{audit.findings_id}"' in members["index.html"].decode()

    forged = edited(members, f"annexes/{audit}.json", lambda annex: annex["figures"][0].update(recorded="9.000"))
    said = [problem.what for problem in verified(signed_again(forged), tmp_path).problems]
    assert said[0] == "is not what the history records"
    assert said[1].endswith("does not recompute")


@pytest.mark.parametrize(
    ("completed", "cost", "charge"),
    [
        (date(2024, 5, 15), date(2024, 7, 15), date(2024, 8, 31)),
        (date(2023, 12, 31), date(2024, 2, 29), date(2024, 3, 31)),
        (date(2024, 11, 1), date(2025, 1, 1), date(2025, 2, 28)),
    ],
)
def test_the_cost_is_due_in_two_months_and_the_charge_in_the_third(completed, cost, charge):
    assert due_dates(completed, Rules(rulebook("pjm-ee"))) == (cost, charge)


def test_the_cost_is_stated_and_then_charged_with_reminders(world, signed_in):
    audit, reviewer = finalised(world, inspected(world)), world.reviewer
    with pytest.raises(Refusal, match="nothing to charge"):
        record_charge(audit, by=reviewer, month=clock.today())
    for cost, uploads in (("-1", [paper()]), ("1.005", [paper()]), ("NaN", [paper()]), ("5", [])):
        with pytest.raises(Refusal):
            state_cost(audit, by=reviewer, cost=Decimal(cost), uploads=uploads)
    with at_noon(audit.outcome.cost_due + timedelta(1)):
        watch_audits()
        watch_audits()
        assert subjects(reviewer).count("state the cost") == 1
        state_cost(audit, by=reviewer, cost=Decimal("4250.50"), uploads=[paper()])
    assert next_duty(fresh(audit)) == ("Charge the provider", audit.outcome.charge_due)
    with pytest.raises(Refusal, match="before the audit"):
        record_charge(audit, by=reviewer, month=clock.today() - timedelta(31))
    record_charge(audit, by=reviewer, month=audit.outcome.charge_due)
    with pytest.raises(Refusal, match="already charged"):
        state_cost(audit, by=reviewer, cost=Decimal(0))
    assert next_duty(fresh(audit)) is None
    page = signed_in(world.a.officer).get(audit.get_absolute_url()).text
    assert "$4,250.50" in page
    assert page.count(">Late<") == 1


def test_the_operators_calendar_has_what_an_audit_waits_for(world):
    def days(user=world.reviewer):
        return [due.deadline.day for due in dates_for(user) if due.key.startswith("audit-")]

    audit, day = inspected(world), clock.today() + timedelta(9)
    ask_for_records(audit, by=world.auditor, text="The invoices.", due=day)
    assert days() == [day]
    audit = finalised(world, audit)
    assert (days(), days(world.a.officer)) == ([audit.outcome.cost_due], [])
    state_cost(audit, by=world.reviewer, cost=Decimal(100), uploads=[paper()])
    assert days() == [audit.outcome.charge_due]
    record_charge(audit, by=world.reviewer, month=clock.today())
    assert days() == []


def test_the_lists_queries_do_not_grow_with_its_rows(world, signed_in):
    def queries():
        with CaptureQueriesContext(connection) as made:
            assert client.get(reverse("audits:list")).status_code == 200
        return len(made)

    client = signed_in(world.reviewer)
    opened(world)
    few = queries()
    finalised(world, inspected(world))
    drawn(world)
    assert queries() == few
