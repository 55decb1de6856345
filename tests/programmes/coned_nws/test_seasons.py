import json
import re
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import strip_tags

from calculations.calendars.windows import Window
from mvportal import clock
from mvportal.demo.loading import settle
from mvportal.jobs.services import enqueue
from mvportal.notices.models import Notice
from mvportal.refusals import Refusal
from programmes.coned_nws.calls import declaring
from programmes.coned_nws.demo.readings import meter_file
from programmes.coned_nws.projects.agreements import agreement_for
from programmes.coned_nws.seasons.documents import evaluation_reports
from reviews.decisions import decide
from reviews.positions.selectors import positions_for
from reviews.verdicts import Verdict
from submissions.demo import filing
from submissions.dossiers import Dossier
from submissions.drafts.analyses import save_inputs
from submissions.drafts.attachments import set_options
from submissions.drafts.claims import save_claim
from submissions.states import State
from submissions.workflow import steps
from tests.programmes.coned_nws.summer import FIRST, JULY_15, LAST, at, codes, discharging, statement
from tests.reviews.packages.support import built, named, verified

JULY_16, AUGUST_1 = date(2025, 7, 16), date(2025, 8, 1)


def words(html):
    return " ".join(strip_tags(html.replace("<", " <").replace("&nbsp;", " ")).split())


def report(season):
    *_, paper = evaluation_reports(season.revision)
    dossier = Dossier.of_revision(season.revision)
    context = {"paper": paper, "dossier": dossier, "content": dossier.content, "revision": season.revision}
    return words(render_to_string(paper.template, context | {"decision": paper.decision} | paper.context()))


def test_uploads_add_up_and_later_events_wait_for_their_readings(summer):
    project = summer.confirmed()
    summer.event(project)
    summer.event(project, AUGUST_1)
    season = summer.upload(project, discharging(1000), last=date(2025, 7, 31))
    so_far = statement(season)
    assert (so_far.through, so_far.payment, len(so_far.result.charts)) == (date(2025, 7, 31), 100_000, 1)
    assert "season_incomplete" in codes(season)
    assert summer.upload(project, discharging(800), first=AUGUST_1) == season
    # 0.8 is 0.1 under the target, so it counts as 0.7.
    assert (statement(season).payment, len(statement(season).result.charts)) == (85_000, 2)
    assert "season_incomplete" not in codes(season)


def test_a_claim_that_a_later_upload_has_overtaken_is_warned_of(summer):
    project = summer.confirmed()
    summer.event(project)
    summer.event(project, AUGUST_1)
    season = summer.upload(project, discharging(900), last=JULY_16)
    filing.claim_as_calculated(season, by=summer.a.preparer)
    assert "claim_below_calculated" not in codes(season)
    summer.upload(project, discharging(1000), first=AUGUST_1)
    assert "claim_below_calculated" in codes(season)


def test_a_day_whose_overload_period_the_readings_do_not_finish_waits(summer):
    project = summer.confirmed()
    season = summer.upload(project, lambda t: None if (t.day, t.hour) > (16, 20) else 1, last=JULY_16)
    assert statement(season).through == JULY_15


def test_readings_that_are_lost_for_good_count_as_zero(summer):
    project = summer.confirmed()
    summer.event(project, AUGUST_1)
    season = summer.upload(project, discharging(1000), last=JULY_16)
    analysis = season.analyses.get()
    save_inputs(analysis, {"more_to_come": False}, by=summer.a.preparer, version=analysis.version)
    settle()
    assert statement(season).balance == ("Owed by the participant", 90_000)
    assert "season_incomplete" not in codes(season)


def test_a_season_cannot_be_submitted_while_it_runs(summer):
    season = summer.upload(summer.confirmed(), discharging(1000))
    with clock.held_at(at(LAST, 23, 59)):
        assert "season_running" in codes(season)
    with clock.held_at(at(LAST + timedelta(days=1), 0)):
        assert "season_running" not in codes(season)


def test_a_reversed_sign_is_warned_of_mended_and_kept_for_the_next_upload(summer, signed_in):
    project, client = summer.confirmed(), signed_in(summer.a.preparer)
    summer.event(project)
    path = reverse("coned_nws:season", args=[project.pk, 2025])
    assert "Choose a file" in client.post(path, {}).text
    client.post(path, {"meter": SimpleUploadedFile("july.csv", meter_file(JULY_15, JULY_16, discharging(-1000)))})
    settle()
    assert "Reverse the sign of every file" in client.get(path).text
    client.post(f"{path}sign/", {"invert": "yes"})
    settle()
    page = client.get(path)
    assert "Check the meter’s sign" not in page.text
    assert "Payable to the participant, if the season ended here $100,000.00" in words(page.text)
    assert page.context["form"]["invert"].value() is True


def test_a_file_that_cannot_be_read_is_named_and_the_others_are_kept(summer, signed_in):
    project = summer.confirmed()
    summer.upload(project, discharging(1000))
    season = summer.a.upload(project, 2025, "notes.csv", b"a,b\nc,d\n")
    page = signed_in(summer.a.preparer).get(reverse("coned_nws:season", args=[project.pk, 2025]))
    assert "There is no result yet" in page.text
    assert any("notes.csv" in finding.where for finding in page.context["findings"])
    assert season.attachments.count() == 2


def test_parasitic_load_with_its_own_meter_must_be_uploaded_and_is_taken_off(summer):
    project = summer.confirmed(metering={"parasitic_metering": "separate"})
    summer.event(project)
    season = summer.upload(project, discharging(1000))
    assert "parasitic_missing" in codes(season)
    summer.upload(project, discharging(50), slot="parasitic")
    assert "parasitic_missing" not in codes(season)
    assert statement(season).payment == 95_000
    owed = positions_for(summer.a.preparer)[0]
    assert (owed.obligation_mw, owed.approved_mw, owed.drafted_mw, owed.revenue) == (1, None, Decimal("0.95"), 100_000)


def test_a_second_calculation_is_refused_and_not_added(summer):
    project = summer.confirmed()
    season = summer.upload(project, discharging(1000))
    files = {"meter": ("other.csv", meter_file(LAST, LAST, discharging(5)))}
    filing.calculate_with(season, "storage", project, by=summer.a.preparer, files=files)
    assert "one_calculation" in codes(season)


def test_what_is_owed_must_be_claimed_and_cannot_be_approved_away(summer):
    project = summer.confirmed()
    summer.event(project)
    declaring.declare_restricted_day([project], JULY_16, by=summer.utility)
    season = summer.upload(project, lambda t: -0.333 if t.date() == JULY_16 else discharging(400)(t))
    # The factor of 0.4 counts as −0.1; 3.33 kWh at $2.50 is $8.325.
    assert statement(season).payment == Decimal("-10008.33")
    with pytest.raises(Refusal, match="Fix 1 error"):
        summer.a.submit(season)
    save_claim(season.claims.get(), {"payment": 0}, by=summer.a.preparer, version=0)
    summer.a.submit(season)
    with pytest.raises(Refusal, match="cannot be above the calculated"):
        summer.approve(season)
    values = {project.pk: {"payment": Decimal("-10008.33")}}
    decide(season, Verdict(State.APPROVED_REDUCED, 1, "As calculated.", values), by=summer.utility)
    assert "Owed by the participant $10,008.33" in report(season)


def test_the_report_of_a_reduced_payment_adds_up(summer):
    project = summer.confirmed()
    summer.event(project)
    season = summer.a.submit_season(summer.upload(project, discharging(1000)))
    values = {project.pk: {"payment": Decimal("99000.01")}}
    decide(season, Verdict(State.APPROVED_REDUCED, 1, "The meter reads high.", values), by=summer.utility)
    assert "not approved $999.99 Payable to the participant $99,000.01" in report(season)


def test_a_season_without_events_is_approved_with_no_payment(summer):
    season = summer.approve(summer.a.submit_season(summer.upload(summer.confirmed(), discharging(1000))))
    assert "no payment is computed" in report(season)


def test_an_event_declared_after_submission_stops_approval_until_it_is_corrected(summer):
    project = summer.confirmed()
    season = summer.a.submit_season(summer.upload(project, discharging(1000)))
    call = summer.event(project)
    assert "declarations_changed" in codes(season)
    with pytest.raises(Refusal):
        summer.approve(season)
    denial = decide(season, Verdict(State.DENIED, 1, inadequacies={"operation": "A late event."}), by=summer.utility)
    with pytest.raises(Refusal, match="changed the events"):
        decide(season, Verdict(State.APPROVED, 1, "On reflection.", supersedes=denial.pk), by=summer.utility)
    with clock.held_at(at(date(2025, 12, 1), 9)):
        season = steps.reopen(season, "correct", by=summer.a.preparer)
        settle()
        summer.approve(summer.a.submit_season(season))
    assert "Payable to the participant $100,000.00" in report(season)
    with pytest.raises(Refusal, match="is approved"):
        declaring.cancel(call, by=summer.utility, version=1, reason="Never happened.")


def test_a_generators_report_lists_every_hour_excluded_or_taken_as_zero(summer):
    project = summer.confirmed("chp", "Generator", kw=500)
    summer.event(project, hours=None)
    declaring.declare_outage([project], Window(start=at(JULY_16, 13, 40), end=at(JULY_16, 15, 10)), by=summer.utility)
    power = {6: lambda t: None if t.day < 11 else 500, 7: lambda t: 400 if t.day == 15 else 500}
    season = summer.upload(project, lambda t: power.get(t.month, lambda t: 500)(t), first=FIRST)
    text = report(summer.approve(summer.a.submit_season(season)))
    excluded, zero = re.search("Hours excluded(.*)Hours with readings taken as zero(.*)Findings before", text).groups()
    # 109 weekdays of 10 hours; 3 go for the outage, then 54 of the 70 that have no readings.
    assert [len(re.findall(r"\d\d:00 \(", part)) for part in (excluded, zero)] == [57, 16]
    assert "July 16, 2025 Utility outage Summer performance 13:00 (500.0 kWh), 14:00 (500.0 kWh), 15:00" in excluded
    assert "July 15, 2025 400.0 kW 0.8000 100.0 kW" in text
    assert season.decision.values.get(key="performance_factor").approved == Decimal("0.9826")


@pytest.mark.parametrize("technology", ["storage", "chp"])
def test_the_packages_of_a_season_and_its_project_verify(summer, tmp_path, technology):
    project = summer.confirmed(technology)
    summer.event(project, hours=None)
    season = summer.approve(summer.a.submit_season(summer.upload(project, discharging(987.654), first=FIRST)))
    members = built(season, summer.utility)
    assert named(members, "evaluation.pdf")
    assert verified(members, tmp_path).verified
    assert verified(built(agreement_for(project.pk, 2025).revision.submission, summer.utility), tmp_path).verified


def test_a_seasons_package_has_the_history_of_its_own_calls(summer, tmp_path):
    project = summer.confirmed()
    summer.event(project)
    summer.event(summer.confirmed(name="Another battery"), note="For the other.")
    declaring.cancel(summer.event(project, JULY_16), by=summer.utility, version=1, reason="The heat broke.")
    members = built(summer.approve(summer.a.submit_season(summer.upload(project, discharging(900)))))
    assert verified(members, tmp_path).problems == []
    held = [json.loads(text) for name, text in members.items() if "annexes/" in name]
    assert [(each["title"], dict(each["facts"]).get("Reason")) for each in held] == [
        ("NWS Event on July 15, 2025 declared", None),
        ("NWS Event on July 16, 2025 declared", None),
        ("NWS Event on July 16, 2025 canceled", "The heat broke."),
    ]


def test_a_coming_call_follows_a_new_overload_period_and_the_participant_is_told_once(summer):
    project, day = summer.confirmed("chp"), date(2026, 7, 15)
    call = summer.event(project, day, hours=None)
    summer.confirmed("chp", project=project, year=2026, agreement={"overload_start": "14:00", "overload_end": "20:00"})
    settle()
    enqueue("coned_nws.apply_terms", revision=agreement_for(project.pk, 2026).revision.pk)
    settle()
    call.refresh_from_db()
    assert (call.start, call.end, call.version) == (at(day, 14), at(day, 20), 2)
    assert (
        "14:00 EDT to 20:00 EDT" in Notice.objects.get(user=summer.a.preparer, key=f"coned-nws-call:{call.pk}:2").body
    )


def test_a_new_file_is_read_like_the_last_but_for_what_belongs_to_its_bytes(summer):
    project = summer.confirmed()
    season = summer.upload(project, discharging(900), last=JULY_15)
    set_options(season.attachments.get(), {"invert": True, "encoding": "cp1252"}, by=summer.a.preparer)
    summer.upload(project, discharging(900), first=JULY_16, last=JULY_16)
    assert season.attachments.latest("pk").options == {"invert": True}
