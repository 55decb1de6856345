import hashlib
from datetime import timedelta
from decimal import Decimal

import pytest
from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import (
    TOTP,
    format_hotp_value,
    generate_totp_secret,
    hotp_value,
    yield_hotp_counters_from_time,
)

from mvportal import clock
from mvportal.accounts.models import Role
from mvportal.demo import accounts
from mvportal.demo.accounts import PASSWORD
from mvportal.demo.loading import settle
from mvportal.history.models import Event
from mvportal.jobs.definitions import job_types
from mvportal.jobs.runner import run_queued
from programmes.pjm_ee.demo.accounts import measures_of, operator
from reviews.audits.opening import assign_audit
from reviews.second_review.models import Threshold
from submissions.demo.data import measures_csv
from submissions.periodic_tasks import lapse_unsent
from submissions.waivers import grant_waiver
from tests.api.support import Api, fault, file, ok, rows
from tests.reviews.audits.support import opened


@pytest.fixture
def waiting(world, preparer):
    return ok(preparer.request_certification(world.draft().reference))["reference"]


def signature(api, reference, **changes):
    read = ok(api.get_draft(reference))["sha256"]
    return {"sha256": read, "agreed": True, "title": "President", "password": PASSWORD} | changes


def test_a_token_alone_signs_nothing(officer, waiting):
    for changes, refused in [
        ({"password": ""}, (400, "invalid", "password")),
        ({"password": "A guess"}, (422, "wrong_password", "password")),
        ({"agreed": False}, (400, "invalid", "agreed")),
        ({"sha256": "0" * 64}, (409, "stale", None)),
    ]:
        assert fault(officer.certify(waiting, **signature(officer, waiting, **changes))) == refused
    assert not rows(officer.list_revisions(waiting))
    signed = signature(officer, waiting)
    receipt, again = (ok(officer.keyed("sign").certify(waiting, **signed)) for _ in range(2))
    assert receipt == again == ok(officer.get_revision(waiting, 1))
    assert (receipt["sha256"], receipt["officer_title"]) == (signed["sha256"], "President")


def test_an_officer_with_an_authenticator_gives_a_fresh_code(world, officer, waiting, time_machine):
    time_machine.move_to(clock.now(), tick=False)
    TOTP.activate(world.a.officer, secret := generate_totp_secret())
    spare = RecoveryCodes.activate(world.a.officer).get_unused_codes()[0]
    code = format_hotp_value(hotp_value(secret, next(yield_hotp_counters_from_time())))
    signed = signature(officer, waiting)
    assert fault(officer.certify(waiting, **signed)) == (422, "code_missing", "code")
    assert fault(officer.certify(waiting, **signed, code="no")) == (422, "wrong_code", "code")
    assert officer.certify(waiting, **signed | {"sha256": "0"}, code=code).status_code == 409
    assert fault(officer.certify(waiting, **signed, code=code)) == (422, "wrong_code", "code")
    ok(officer.certify(waiting, **signed, code=spare))


def test_an_unfinished_draft_is_refused_with_its_errors(world, preparer):
    draft = world.a.start("Plan", world.auction, [world.resource()]).reference
    refused, errors = preparer.request_certification(draft), rows(preparer.list_draft_findings(draft, severity="error"))
    assert fault(refused) == (422, "incomplete", None)
    assert [each["where"] for each in refused.json()["details"]] == [each["where"] for each in errors]
    assert "section:equipment" in [each["part"] for each in errors]


def test_a_file_is_questioned_corrected_and_calculated(world, preparer):
    resource = world.resource()
    draft = world.a.start("Plan", world.auction, [resource]).reference
    analysis = ok(preparer.create_analysis(draft, method="stipulated"))["id"]
    table = measures_csv(measures_of([resource])).replace(b"quantity", b"Tally of them", 1)
    upload = ok(preparer.upload_file(draft, analysis=analysis, slot="measures", file=file(table)))
    assert upload["sha256"] == hashlib.sha256(table).hexdigest()
    assert ok(preparer.get_reading(draft, upload["id"]))["pending"]
    run_queued(only=[name for name in job_types() if name.startswith(("reading.", "submissions.calculate"))])
    assert [each["option"] for each in ok(preparer.get_reading(draft, upload["id"]))["questions"]] == ["columns"]

    answer = {"options": {"columns": {"quantity": "Tally of them"}}, "version": upload["version"]}
    assert fault(preparer.set_file_options(draft, upload["id"], **answer | {"options": {"unit": "furlong"}})) == (
        422,
        "invalid",
        "options.unit",
    )
    ok(preparer.set_file_options(draft, upload["id"], **answer))
    assert preparer.set_file_options(draft, upload["id"], **answer | {"options": {}}).status_code == 409
    calculation = ok(preparer.get_analysis(draft, analysis))["calculation"]
    assert (calculation["pending"], calculation["job"]["state"]) == (True, "queued")
    settle()
    assert {"name": "measures", "rows": 24} in ok(preparer.get_calculation(draft, calculation["id"]))["tables"]
    assert ok(preparer.get_draft(draft))["figures"][0]["calculated"] > 0

    again = {"analysis": analysis, "slot": "measures"}
    assert preparer.upload_file(draft, **again, file=file(), replaces=[10**6]).status_code == 409
    new = ok(preparer.upload_file(draft, **again, file=file(), replaces=[upload["id"]], options='{"header_row": 1}'))
    assert rows(preparer.list_files(draft)) == [new]
    assert new["options"] == answer["options"] | {"header_row": 1}


def test_a_reduction_keeps_its_digits_and_is_made_once(world, reviewer, preparer):
    plan = world.submitted().reference
    figures = [each for each in ok(reviewer.get_dossier(plan, 1))["figures"] if each["claimed"]][:2]
    values = [{"resource": each["resource"], "key": each["key"], "approved": 0.101} for each in figures]
    assert fault(reviewer.create_decision(plan, 1, outcome="approved", values=values)) == (400, "invalid", "values")
    reduce = {"outcome": "approved_reduced", "reason": "Too high."}
    raised = reviewer.create_decision(plan, 1, **reduce, values=[values[1], values[0] | {"approved": "900"}])
    assert fault(raised) == (422, "value_refused", "values.1.approved")
    decision = ok(reviewer.create_decision(plan, 1, **reduce, values=values))
    assert Decimal(decision["values"][0]["approved"]) == Decimal("0.101")
    assert fault(reviewer.create_decision(plan, 1, outcome="approved")) == (409, "already_decided", None)
    later = ok(reviewer.create_decision(plan, 1, outcome="approved", reason="Shown.", supersedes=decision["id"]))
    assert rows(preparer.list_all_decisions(standing=True)) == [later]


def test_a_large_approval_takes_two_reviewers(world, reviewer):
    plan = world.submitted().reference
    Threshold.objects.create(programme="pjm-ee", megawatts=0)
    second = Api.of(accounts.account("second", "Second", Role.REVIEWER, operator()))
    assert fault(reviewer.create_decision(plan, 1, outcome="approved")) == (422, "second_reviewer", None)
    proposal = ok(reviewer.create_proposal(plan, 1, outcome="approved"))
    assert rows(second.list_proposals()) == [proposal] == [ok(second.get_proposal(plan))]
    assert reviewer.agree_to_proposal(plan, proposal=proposal["id"]).status_code == 422
    assert ok(second.agree_to_proposal(plan, proposal=proposal["id"]))["reviewer_name"] == "Second"


def test_a_correction_stays_the_providers_own(world, reviewer, preparer):
    denied = world.denied()
    plan = ok(preparer.correct(denied.reference))["reference"]
    ok(preparer.set_title(plan, title="Not yet told", replaces="Lighting plan"))
    denied.refresh_from_db()
    world.a.upload_measures(denied, measures_of([denied.claims.get().resource])[:3])
    calculation = rows(preparer.list_analyses(plan))[0]["calculation"]["id"]
    seen = ok(reviewer.get_review(plan))
    assert (seen["state"], seen["title"]) == ("being_revised", "Lighting plan")
    assert reviewer.get_calculation(plan, calculation).status_code == 404
    assert not rows(reviewer.list_reviews(show="all", search="told"))

    assert rows(preparer.list_draft_comparisons(plan))[0]["parts"][0]["title"] == "Project"
    settle()
    assert rows(preparer.list_draft_comparisons(plan))[0]["measures"]
    assert ok(preparer.download_draft_changed_measures(plan, "revised")).count(b"removed") == 21
    world.a.submit(denied)
    settle()
    assert ok(reviewer.download_changed_measures(plan, 2, "revised")).count(b"removed") == 21


def test_a_receipt_has_what_a_package_is_checked_against(world, preparer):
    plan = world.approved()
    receipt = ok(preparer.get_revision(plan.reference, 1))
    assert receipt["history_head"] == Event.objects.get(chain=plan.chain, action="submit").hash
    assert receipt["key_fingerprint"] == ok(preparer.get_signing_key())["fingerprint"]


def test_the_supported_values_can_be_sent_back_as_a_reduction(world, reviewer):
    plan = world.submitted(times=2).reference
    calculated = {each["key"]: each["calculated_rounded"] for each in ok(reviewer.get_dossier(plan, 1))["figures"]}
    supported = rows(reviewer.list_supported_values(plan, 1))
    assert [(each["key"], each["approved"]) for each in supported] == [
        (key, calculated[key]) for key in ("capacity_performance_mw", "nominated_mw")
    ]
    ok(reviewer.create_decision(plan, 1, outcome="approved_reduced", reason="As calculated.", values=supported))


def test_a_lapsed_draft_is_reopened_after_a_waiver(world):
    draft = world.a.start("Plan", world.auction, [])
    with clock.held_at(clock.now() + timedelta(days=35)):
        lapse_unsent()
        preparer = Api.of(world.a.preparer)
        assert fault(preparer.reopen(draft.reference)) == (422, "deadline_passed", None)
        terms = {"deadline": draft.kind.file_by, "until": clock.today(), "reason": "A storm."}
        grant_waiver(world.a.organisation, draft.occasion, by=world.administrator, **terms)
        assert ok(preparer.reopen(draft.reference))["state"] == "draft"


def test_an_auditor_draws_a_sample(world):
    audit, auditor = opened(world), Api.of(world.auditor)
    assign_audit(audit, world.auditor.memberships.get().organisation, by=world.reviewer)
    assert ok(auditor.draw_sample(audit.pk, size=10, seed="Lot"))["sample"]["pending"]
    settle()
    drawn = ok(auditor.get_fieldwork(audit.pk))["sample"]["result"]["values"]
    assert (drawn["size"], drawn["seed"]) == (10, "Lot")
