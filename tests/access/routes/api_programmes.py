"""The API's operations in each program, on the objects that the program's own routes put on the stage."""

from operator import attrgetter as at

from mvportal import clock
from programmes.isone.demo.scenario import settled_month
from programmes.pjm_dr.plans.zone_lists import fingerprint, list_request
from tests.access.matrix import ANY_REVIEWER, PROVIDER, REVIEWERS, Call
from tests.access.routes.api import OPERATOR, PROVIDERS, READERS, WITH_A_ROLE, a_file
from tests.access.routes.coned_nws import FOUND, OWNERS, VENDOR
from tests.access.routes.isone import CERTIFIER, REVIEWING, TAKING_PART

PARTIES = PROVIDERS | OPERATOR


def isone(name):
    return lambda stage: stage.isone[name]


def vendor(name):
    return lambda stage: stage.vendor[name]


def year(stage):
    return str(stage.auction.year)


def exception(stage):
    return stage.dr.form.notice_requests.get().pk


def today(stage):
    return clock.today()


def next_day(stage):
    return stage.nws_call.day.replace(day=16)


def projects(stage):
    return [stage.nws_call.project_id]


def cleared(stage):
    return [{"resource": stage.committed.pk, "product": "annual", "ucap_mw": "0.1", "price": "50"}]


_EE = {
    "list_ee_offers": Call(PARTIES, at("auction.pk")),
    "enter_ee_commitments": Call(OPERATOR, at("auction.pk"), commitments=cleared, refused="not_held"),
    "upload_ee_commitments": Call(OPERATOR, at("auction.pk"), file=a_file),
    "list_ee_imports": Call(OPERATOR, at("auction.pk")),
    "list_ee_standings": Call(PARTIES),
    "download_ee_seasonal_values": Call(OPERATOR, year=year),
    "get_ee_add_back": Call(OPERATOR, year=year),
    "list_ee_resource_history": Call(PROVIDER | OPERATOR, at("committed.pk")),
    "list_ee_resource_history never submitted": Call(PROVIDER, at("spare_resource.pk")),
    "list_ee_proposed_replacements": Call(PROVIDERS, year=year),
    "list_ee_replacements": Call(PARTIES, year=year),
    "create_ee_replacement": Call(
        PROVIDERS, giver=10**6, taker=at("committed.pk"), year=year, period="summer", ucap_mw=1, refused="unknown_id"
    ),
    "delete_ee_replacement": Call(PROVIDER, at("replacement.pk")),
    "list_ee_draft_plan_comparisons": Call(PROVIDER, at("unsent.reference")),
    "list_ee_plan_comparisons": Call(READERS, at("accepted.reference"), 1),
    "list_ee_draft_exposures": Call(PROVIDER, at("unsent.reference")),
    "list_ee_exposures": Call(OPERATOR, at("in_review.reference"), forbidden={"assigned"}),
    "list_ee_restrictions": Call(WITH_A_ROLE),
    "list_ee_referrals": Call({"distributor"}),
    "answer_ee_referral": Call({"distributor"}, at("referral.pk"), answer="complies"),
    "list_ee_submission_referrals": Call(PROVIDER | OPERATOR, at("referral.revision.submission.reference")),
    "elect_ee_relief": Call({"officer"}, at("committed.pk"), year=year, restriction=at("prohibition.pk")),
}
_AUCTION, _PLAN, _TEST = at("dr.auction.pk"), at("dr.plan.reference"), at("dr.test.pk")
_DR = {
    "get_dr_auction": Call(PARTIES, _AUCTION),
    "list_dr_plan_sites": Call(PROVIDER, _PLAN),
    "upload_dr_letter": Call(PROVIDER, _PLAN, sites=[1], file=a_file, refused="deadline_passed"),
    "concede_dr_sites": Call(PROVIDER, _PLAN, sites=[1], refused="deadline_passed"),
    "get_dr_settlement": Call(PROVIDER | REVIEWERS, _PLAN, refused="not_found"),
    "download_dr_letter": Call(PROVIDER | REVIEWERS, at("dr.letter.pk")),
    "assess_dr_letter": Call(OPERATOR, at("dr.letter.pk"), accepted=True),
    "list_dr_auction_sites": Call(OPERATOR, _AUCTION),
    "settle_dr_auction": Call(OPERATOR, _AUCTION),
    "get_dr_zone_list": Call(OPERATOR, _AUCTION),
    "post_dr_zone_list": Call(
        OPERATOR, _AUCTION, fingerprint=lambda s: fingerprint(list_request(s.dr.auction.year)), refused="no_list"
    ),
    "list_dr_standings": Call(PARTIES, year="2024/25"),
    "enter_dr_commitments": Call(OPERATOR, _AUCTION, commitments=cleared, refused="unknown_id"),
    "upload_dr_results": Call(OPERATOR, _AUCTION, file=a_file),
    "get_dr_results": Call(OPERATOR, at("dr.results.pk")),
    "enter_dr_results": Call(OPERATOR, at("dr.results.pk"), refused="not_calculated"),
    "list_dr_providers": Call(OPERATOR),
    "get_dr_market_record": Call(OPERATOR),
    "change_dr_market_record": Call(OPERATOR, answers={}, version=0),
    "get_dr_provider_record": Call(OPERATOR, at("a.organisation.pk")),
    "change_dr_provider_record": Call(OPERATOR, at("a.organisation.pk"), answers={}, version=0),
    "list_dr_registrations": Call(PARTIES),
    "list_dr_notice_exceptions": Call(PROVIDERS | ANY_REVIEWER),
    "get_dr_notice_exception": Call(PROVIDER | REVIEWERS, exception),
    "ask_for_dr_documents": Call(REVIEWERS, exception, forbidden=PROVIDER, text="The log."),
    "upload_dr_documents": Call(PROVIDER, exception, forbidden=REVIEWERS, file=a_file, refused="wrong_state"),
    "report_dr_material_change": Call(PROVIDER, exception, forbidden=REVIEWERS, text="A new line.", known_on=today),
    "determine_dr_notice_exception": Call(REVIEWERS, exception, granted=True),
    "download_dr_documents": Call(
        PROVIDER | REVIEWERS, exception, lambda stage: stage.dr.form.notice_requests.get().steps.last().pk
    ),
    "list_dr_dispatches": Call(PARTIES),
    "declare_dr_dispatch": Call(
        OPERATOR, kind="event", notified_at="2024-08-01T12:00Z", start="2024-08-01T18:00Z", end="2024-08-01T20:00Z"
    ),
    "schedule_dr_test": Call(PROVIDERS, start="2024-08-01T18:00Z", end="2024-08-01T20:00Z", refused="test_notice"),
    "call_off_dr_test": Call(PROVIDER, at("dr.own_test.pk"), forbidden=OPERATOR, reason="Rain.", refused="test_begun"),
    "list_dr_confirmations": Call(PROVIDERS | ANY_REVIEWER | {"distributor"}),
    "answer_dr_confirmations": Call({"distributor"}, answers=lambda stage: [{"id": stage.dr.asked.pk}]),
    "get_dr_dispatch": Call(PROVIDER | OPERATOR, _TEST),
    "cancel_dr_dispatch": Call(OPERATOR, _TEST, forbidden=PROVIDER, reason="A mistake."),
    "preview_dr_cancellation": Call(OPERATOR, _TEST, forbidden=PROVIDER, reason="A mistake."),
    "list_dr_positions": Call(PROVIDER | OPERATOR, _TEST),
    "create_dr_report": Call(PROVIDER, _TEST, forbidden=OPERATOR, refused="deadline_passed"),
}
_OWNERS = PROVIDER | OPERATOR


def provider_only(name, /, **data):
    return Call(PROVIDER, isone(name), forbidden=OPERATOR, **data)


def iso_only(name="audit", **data):
    return Call(OPERATOR, isone(name), forbidden=PROVIDER if name == "audit" else (), **data)


_ISONE = {
    **{f"list_isone_{name}": Call(TAKING_PART) for name in ("resources", "assets", "meter_notices", "months")},
    **{f"list_isone_{name}": Call(TAKING_PART) for name in ("system_loads", "audits")},
    "list_isone_resource_history": Call(_OWNERS, isone("resource")),
    "list_isone_resource_history never submitted": Call(PROVIDER, isone("unsent")),
    "get_isone_future_capacity": Call(_OWNERS, isone("resource")),
    "create_isone_asset": provider_only("resource", name="Small", expected_kw=5, in_service_from=today),
    "get_isone_asset": Call(_OWNERS, isone("asset")),
    "change_isone_asset": provider_only("asset", identifier="77", version=1),
    **{f"{verb}_isone_certifier": Call(PROVIDER, isone("reference")) for verb in ("invite", "get", "withdraw")},
    "list_isone_to_certify": Call(WITH_A_ROLE),
    "get_isone_to_certify": Call(CERTIFIER, isone("reference")),
    "sign_isone_certificate": Call(CERTIFIER, isone("reference"), title="Principal", sha256="0", refused="stale"),
    "decline_isone_certificate": Call(CERTIFIER, isone("reference"), reason="Not seen."),
    "approve_isone_asset": Call(OPERATOR, isone("asset"), forbidden=PROVIDER, version=1),
    "deny_isone_asset": Call(OPERATOR, isone("asset"), forbidden=PROVIDER, version=1, reason="No such account."),
    "delete_isone_asset": provider_only("asset", refused="retained"),
    "create_isone_meter_notice": provider_only("asset", since=today, description="Reads low."),
    "mend_isone_meter_notice": provider_only("notice", until=today, remedy="Replaced."),
    "list_isone_waiting_reports": Call(REVIEWING),
    "accept_isone_reports": Call(REVIEWING, reports=[{"reference": "None", "revision": 1}]),
    "upload_isone_system_load": Call(OPERATOR, month=lambda stage: str(settled_month(clock.today())), file=a_file),
    "get_isone_system_load": Call(TAKING_PART, isone("load")),
    "get_isone_system_load unpublished": Call(OPERATOR, isone("unpublished")),
    "publish_isone_system_load": Call(OPERATOR, isone("unpublished")),
    "download_isone_system_load": Call(TAKING_PART, isone("load")),
    "create_isone_audit": Call(_OWNERS, isone("resource"), window_start="2001-04-01", refused="out_of_season"),
    "get_isone_audit": Call(_OWNERS, isone("audit")),
    "get_isone_audit unannounced": iso_only("unannounced"),
    "withdraw_isone_audit": provider_only("audit"),
    "approve_isone_audit": iso_only(),
    "assign_isone_fieldwork": iso_only("unannounced", firm=1, refused="not_approved"),
    "cancel_isone_audit": iso_only("unannounced", reason="The wrong month."),
    "deny_isone_audit": iso_only(reason="Too soon."),
    "hold_isone_audit": iso_only(held_on=today, refused="wrong_state"),
    "evaluate_isone_audit": iso_only("unannounced", meter=a_file),
    "get_isone_evaluation": iso_only("unannounced"),
    "get_isone_evaluation under way": iso_only(),
    "download_isone_audit_table": Call(OPERATOR, isone("unannounced"), isone("calculation"), "hourly"),
    "complete_isone_audit": iso_only("unannounced", conclusion="As reported."),
    "preview_isone_completion": iso_only("unannounced", conclusion="As reported."),
    "list_isone_audit_history": Call(_OWNERS, isone("audit")),
}
_CALL, _SEASON = at("nws_call.pk"), (at("nws_call.project_id"), at("nws_call.day.year"))
_CHANGE = {"forbidden": PROVIDER | {"assigned"}, "version": 1, "reason": "Heat."}
_NWS = {
    "list_nws_agreements": Call(PROVIDERS | ANY_REVIEWER),
    "list_nws_calls": Call(PROVIDERS | ANY_REVIEWER),
    "declare_nws_event": Call(OPERATOR, resources=projects, day=next_day, hours={"start": 14, "end": 18}),
    "declare_nws_restricted_day": Call(OPERATOR, resources=projects, day=next_day),
    "declare_nws_outage": Call(
        OPERATOR, resources=projects, start="2020-07-16T18:00Z", end="2020-07-16T19:00Z", refused="no_agreement"
    ),
    "get_nws_call": Call(PROVIDER | REVIEWERS, _CALL),
    "set_nws_window": Call(OPERATOR, _CALL, day=next_day, hours={"start": 14, "end": 20}, adjusted_kw=None, **_CHANGE),
    "cancel_nws_call": Call(OPERATOR, _CALL, **_CHANGE),
    "get_nws_season": Call(PROVIDER, *_SEASON),
    "upload_nws_readings": Call(PROVIDER, *_SEASON, file=a_file),
    "list_nws_verified_projects": Call(WITH_A_ROLE),
    "assign_nws_vendor": Call(OPERATOR, vendor("project"), forbidden=VENDOR | PROVIDER, vendor=None),
    "create_nws_verification": Call(VENDOR, vendor("project"), forbidden=OWNERS, **FOUND),
    "download_nws_verification": Call(VENDOR | OWNERS, vendor("project"), vendor("verification")),
    "get_nws_evaluation": Call(VENDOR | OWNERS, vendor("reference")),
    "evaluate_nws_season": Call(VENDOR, vendor("reference"), forbidden=OWNERS, revision=1, concurs=True),
    "download_nws_readings": Call(VENDOR | OWNERS, vendor("reference"), vendor("sha256")),
    "set_nws_sign": Call(PROVIDER, *_SEASON, invert=True),
}
ROUTES = {f"api:{name}": call for name, call in (_EE | _DR | _ISONE | _NWS).items()}
