"""The API's operations on double claims, evidence and audits."""

from datetime import timedelta

from mvportal import clock
from tests.access.matrix import ANY_AUDITOR, ANY_REVIEWER, PROVIDER, REVIEWERS, Call
from tests.access.routes.api import OPERATOR, PROVIDERS, a_file, calculation_of, operator_only, reference, resource_in

AUDITORS = {"reviewer", "auditor"}
PARTIES = AUDITORS | PROVIDER
REPEATED = (reference("repeated"), 1)


def matches(stage):
    return list(stage.repeated.revision.matches.values_list("pk", flat=True))


def audit(stage):
    return stage.audit.pk


def closed(stage):
    return stage.closed_audit.pk


def file_for(purpose):
    return lambda stage: stage.audit.files.get(purpose=purpose).pk


def step(allowed, *arguments, **data):
    return Call(allowed, *arguments, forbidden=PARTIES - allowed, **data)


_CALLS = {
    "list_open_matches": Call(ANY_REVIEWER),
    "get_match_search": Call(REVIEWERS, *REPEATED),
    "retry_match_search": Call(REVIEWERS, *REPEATED),
    "list_matches": Call(REVIEWERS, *REPEATED, open=True),
    "resolve_matches": Call(REVIEWERS, *REPEATED, matches=matches, outcome="distinct", note="Two floors."),
    "preview_resolution": Call(REVIEWERS, *REPEATED, matches=matches, outcome="distinct", note="Two floors."),
    "ask_about_matches": Call(REVIEWERS, *REPEATED, matches=matches, question="One job?"),
    "list_rows_in_question": Call(PROVIDER, *REPEATED),
    "get_draft_evidence": Call(PROVIDER, reference("unsent")),
    "get_evidence": Call(REVIEWERS, *REPEATED),
    "download_evidence_gaps": Call(PROVIDER | REVIEWERS, reference("repeated"), calculation_of("repeated")),
    "list_audits": Call(ANY_REVIEWER | ANY_AUDITOR | PROVIDERS),
    "create_audit": operator_only(reference("accepted"), resource=resource_in("accepted"), reason="By lot."),
    "get_audit": Call(PARTIES, audit),
    "get_audit finalized": Call(PARTIES, closed),
    "get_audit unannounced": Call(OPERATOR, lambda stage: stage.hidden_audit.pk),
    "set_audit_conductor": step(OPERATOR, audit, reviewer=lambda stage: stage.reviewer.pk),
    "accept_state_audit": step(OPERATOR, audit, agency="A state", reason="It meets them."),
    "finalise_audit": step(OPERATOR, audit, findings=lambda stage: stage.audit.findings_id, conclusion="Some lack."),
    "preview_finalisation": step(
        OPERATOR, audit, findings=lambda stage: stage.audit.findings_id, conclusion="Some lack."
    ),
    "cancel_audit": step(OPERATOR, audit, reason="A mistake."),
    "state_audit_cost": step(OPERATOR, closed, cost="12.50", files=a_file),
    "record_audit_charge": step(OPERATOR, closed, month=lambda stage: f"{clock.today():%Y-%m}"),
    "list_record_requests": Call(PARTIES, audit),
    "create_record_request": step(AUDITORS, audit, text="Logs", due=lambda stage: clock.today() + timedelta(9)),
    "send_records": step(PROVIDER, audit, lambda stage: stage.asked.pk, text="Here.", files=a_file),
    "list_audit_files": Call(PARTIES, audit),
    "download_audit_file": Call(PARTIES, audit, file_for("record")),
    "download_audit_file of fieldwork": Call(AUDITORS, audit, file_for("field_sheet")),
    "get_fieldwork": Call(AUDITORS, audit),
    "get_fieldwork finalized": Call(PARTIES, closed),
    "draw_sample": step(AUDITORS, audit, seed="Another", refused="already_drawn"),
    "download_field_sheet": Call(AUDITORS, audit),
    "upload_field_sheet": step(AUDITORS, audit, file=a_file),
    "add_audit_photographs": step(AUDITORS, audit, files=a_file, unit="M0", refused="not_in_sample"),
    "share_draft_findings": step(
        AUDITORS,
        audit,
        findings=lambda stage: stage.audit.findings_id,
        text="Short.",
        due=lambda stage: str(clock.today()),
    ),
    "state_findings": step(AUDITORS, audit, summer_kw=90, winter_kw=80, summer_precision_percent=8, files=a_file),
    "retry_fieldwork": step(AUDITORS, audit),
    "download_audit_table": Call(AUDITORS, audit, "inspected"),
    "list_audit_history": Call(AUDITORS, audit),
}
ROUTES = {f"api:{name}": call for name, call in _CALLS.items()}
