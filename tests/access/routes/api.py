"""The API's pages, and its operations on the shared workflow."""

from allauth.mfa.models import Authenticator

from mvportal.demo.accounts import PASSWORD
from submissions.dossiers import Dossier
from submissions.reading.services import version_of
from tests.access.matrix import ANY_REVIEWER, EVERYONE, PROVIDER, REVIEWERS, RIVAL, SIGNED_IN, Call, Route
from tests.api.support import file

WITH_A_ROLE = SIGNED_IN - {"roleless"}
PROVIDERS = PROVIDER | RIVAL
READERS = PROVIDER | REVIEWERS | {"auditor"}
OPERATOR = frozenset({"reviewer"})


def reference(name):
    return lambda stage: getattr(stage, name).reference


def resource_in(name):
    return lambda stage: getattr(stage, name).claims.get().resource_id


def calculation_of(name):
    return lambda stage: getattr(stage, name).analyses.get().calculation_id


draft, waiting, in_review, accepted, refused = map(reference, ("unsent", "waiting", "in_review", "accepted", "refused"))


def spare(stage):
    return stage.spare_resource.pk


def analysis(stage):
    return stage.unsent.analyses.get().pk


def measures(stage):
    return stage.unsent.attachments.get(slot="measures")


def upload(stage):
    return measures(stage).pk


def seen(stage):
    return version_of(measures(stage))


def a_file(stage):
    return file()


def recovery_code(stage):
    codes = Authenticator.objects.get(user=stage.a.officer, type=Authenticator.Type.RECOVERY_CODES)
    return codes.wrap().get_unused_codes()[0]


def operator_only(*arguments, **data):
    return Call(OPERATOR, *arguments, forbidden={"assigned"}, **data)


_PLAN = ("pjm-ee", "initial-plan")
_ACCOUNT = {
    "get_token": Call(WITH_A_ROLE),
    "list_notices": Call(WITH_A_ROLE),
    "mark_notice_read": Call({"officer"}, lambda stage: stage.a.officer.notices.first().pk),
    "mark_all_notices_read": Call(WITH_A_ROLE),
    "list_programmes": Call(WITH_A_ROLE),
    "get_programme": Call(WITH_A_ROLE, "isone"),
    "get_kind": Call(WITH_A_ROLE, *_PLAN),
    "list_openings": Call(PROVIDERS, *_PLAN),
    "list_starting_points": Call(PROVIDERS, "pjm-ee", "updated-plan"),
    "list_auctions": Call(WITH_A_ROLE),
    "list_due_dates": Call(PROVIDERS | ANY_REVIEWER),
}
_DRAFTS = {
    "list_resources": Call(PROVIDERS),
    "create_resource": Call(PROVIDERS, programme="pjm-ee", name="New", zone="PECO", installation_period="2027/28"),
    "get_resource": Call(PROVIDER, spare),
    "change_resource": Call(PROVIDER, spare, zone="BGE", version=1),
    "delete_resource": Call(PROVIDER, spare),
    "list_submissions": Call(PROVIDERS),
    "create_submission": Call(
        PROVIDERS, programme="pjm-ee", kind="initial-plan", title="New", occasion=lambda s: s.unsent.occasion.key
    ),
    "get_submission": Call(PROVIDER, draft),
    "get_submission in review": Call(PROVIDER, in_review),
    "set_title": Call(PROVIDER, draft, title="Another", replaces=lambda stage: stage.unsent.title),
    "list_comments": Call(PROVIDER | REVIEWERS, in_review),
    "create_comment": Call(PROVIDER | REVIEWERS, in_review, text="Hi", audience="shared"),
    "create_comment internal": Call(REVIEWERS, in_review, forbidden=PROVIDER, text="Hi", audience="internal"),
    "list_history": Call(PROVIDER | REVIEWERS, accepted),
    "list_history of a draft": Call(PROVIDER, waiting),
    "list_sections": Call(PROVIDER, draft),
    "get_section": Call(PROVIDER, draft, "equipment"),
    "change_section": Call(PROVIDER, draft, "equipment", answers={"history": "Old."}, version=1),
    "list_claims": Call(PROVIDER, draft),
    "create_claim": Call(PROVIDER, draft, resource=spare),
    "get_claim": Call(PROVIDER, draft, resource_in("unsent")),
    "change_claim": Call(PROVIDER, draft, resource_in("unsent"), answers={"annual_mwh": 5}, version=1),
    "delete_claim": Call(PROVIDER, draft, resource_in("unsent")),
    "list_analyses": Call(PROVIDER, draft),
    "create_analysis": Call(PROVIDER, draft, method="stipulated"),
    "get_analysis": Call(PROVIDER, draft, analysis),
    "change_analysis": Call(PROVIDER, draft, analysis, answers={}, version=0),
    "delete_analysis": Call(PROVIDER, draft, analysis),
    "download_workbook": Call(PROVIDER, draft, "measures"),
    "get_calculation": Call(READERS, accepted, calculation_of("accepted")),
    "get_calculation of a draft": Call(PROVIDER, draft, calculation_of("unsent")),
    "get_calculation under another name": Call(set(), accepted, calculation_of("unsent")),
    "retry_calculation": Call(PROVIDER | REVIEWERS, accepted, calculation_of("accepted"), forbidden={"auditor"}),
    "download_table": Call(READERS, accepted, calculation_of("accepted"), "measures"),
    "download_table of a draft": Call(PROVIDER, draft, calculation_of("unsent"), "measures"),
    "list_files": Call(PROVIDER, draft),
    "upload_file": Call(PROVIDER, draft, file=a_file, slot="measures", analysis=analysis),
    "get_file": Call(PROVIDER, draft, upload),
    "delete_file": Call(PROVIDER, draft, upload),
    "download_file": Call(PROVIDER, draft, upload),
    "get_reading": Call(PROVIDER, draft, upload),
    "retry_reading": Call(PROVIDER, draft, upload),
    "download_messages": Call(PROVIDER, draft, upload),
    "set_file_options": Call(PROVIDER, draft, upload, options={"header_row": 1}, version=seen),
    "replace_file": Call(PROVIDER, draft, upload, file=a_file, version=seen),
    "get_draft": Call(PROVIDER, draft),
    "list_draft_findings": Call(PROVIDER, draft),
    "list_draft_comparisons": Call(PROVIDER, refused),
    "download_draft_changed_measures": Call(PROVIDER, draft, "revised", refused="not_found"),
    "request_certification": Call(PROVIDER, draft),
    "return_to_draft": Call(PROVIDER, waiting),
    "certify": Call(
        {"officer"},
        waiting,
        sha256=lambda stage: Dossier.of_draft(stage.waiting).sha256,
        agreed=True,
        title="Officer",
        password=PASSWORD,
        code=recovery_code,
    ),
    "withdraw": Call({"officer"}, in_review, forbidden={"preparer"}, reason="Put off"),
    "correct": Call(PROVIDER, refused),
    "revise": Call(PROVIDER, refused, refused="wrong_state"),
    "reopen": Call(PROVIDER, refused, refused="wrong_state"),
}
_RECORD = {
    "list_all_revisions": Call(WITH_A_ROLE),
    "list_revisions": Call(READERS, accepted),
    "list_revisions of a draft": Call(PROVIDER, draft),
    "get_revision": Call(READERS, accepted, 1),
    "get_revision undecided": Call(PROVIDER | REVIEWERS, in_review, 1),
    "get_dossier": Call(READERS, accepted, 1),
    "download_revision_file": Call(READERS, accepted, 1, lambda stage: stage.accepted.attachments.get().file_id),
    "download_revision_file of a draft": Call(set(), accepted, 1, lambda stage: measures(stage).file_id),
    "list_documents": Call(READERS, accepted, 1),
    "download_document": Call(READERS, accepted, 1, lambda stage: stage.accepted.revision.documents.first().name),
    "list_comparisons": Call(READERS, accepted, 1),
    "download_changed_measures": Call(READERS, accepted, 1, "revised", refused="not_found"),
    "list_all_decisions": Call(WITH_A_ROLE),
    "list_decisions": Call(READERS, accepted, 1),
    "create_submission_package": Call(READERS, accepted),
    "create_submission_package unsent": Call(set(), waiting),
    "create_resource_package": Call(READERS, resource_in("accepted")),
    "list_packages": Call(WITH_A_ROLE),
    "get_package": Call({"auditor"}, lambda stage: stage.package.pk),
    "download_package": Call({"auditor"}, lambda stage: stage.package.pk),
    "list_submission_package_downloads": Call(READERS, accepted),
    "list_resource_package_downloads": Call(READERS, resource_in("accepted")),
    "get_signing_key": Call(WITH_A_ROLE),
}
_REVIEWS = {
    "list_reviews": Call(ANY_REVIEWER, show="all"),
    "get_review": Call(REVIEWERS, in_review),
    "get_review of a draft": Call(set(), waiting),
    "start_review": Call(REVIEWERS, in_review),
    "list_possible_reviewers": operator_only(in_review),
    "set_assignee": operator_only(in_review, assignee=lambda stage: stage.reviewer.pk),
    "list_findings": Call(REVIEWERS, in_review, 1),
    "list_staff_findings": operator_only(in_review, 1),
    "get_next_review": Call(ANY_REVIEWER),
    "assign_reviews": operator_only(
        references=lambda stage: [stage.in_review.reference], assignee=lambda stage: stage.reviewer.pk
    ),
    "list_marks": Call(REVIEWERS, in_review, 1),
    "mark_read": Call(REVIEWERS, in_review, 1, sections=["metering"]),
    "list_waivers": Call(REVIEWERS, in_review),
    "set_mark": Call(REVIEWERS, in_review, 1, "metering", verdict="adequate"),
    "list_possible_auditors": operator_only(accepted),
    "list_grants": operator_only(accepted),
    "create_grant": operator_only(refused, organisation=lambda stage: stage.audit_firm.pk),
    "delete_grant": operator_only(accepted, lambda stage: stage.audit_firm.pk),
    "list_supported_values": Call(REVIEWERS, in_review, 1),
    "create_decision": Call(REVIEWERS, in_review, 1, outcome="denied", inadequacies={"metering": "Too brief."}),
    "preview_decision": Call(REVIEWERS, in_review, 1, outcome="denied", inadequacies={"metering": "Too brief."}),
    "list_proposals": Call(ANY_REVIEWER),
    "create_proposal": Call(REVIEWERS, in_review, 1, outcome="approved", refused="no_second_reviewer"),
    "get_proposal": Call(REVIEWERS, in_review),
    "agree_to_proposal": Call(REVIEWERS, in_review, proposal=lambda stage: stage.proposal.pk),
    "download_overview": Call({"reviewer", "other_operator"}),
    "download_overview_table": Call({"reviewer", "other_operator"}),
}
_PAGES = dict.fromkeys(("root", "docs", "schema"), Route(EVERYONE))
ROUTES = {f"api:{name}": each for name, each in (_PAGES | _ACCOUNT | _DRAFTS | _RECORD | _REVIEWS).items()}
