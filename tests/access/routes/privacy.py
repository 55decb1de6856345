"""Unused columns, documents on file, downloads and retention."""

from reviews.assignment import assign, grant_access
from reviews.privacy.retention import place_hold
from tests.access.matrix import PROVIDER, REVIEWERS, RIVAL, Call, Route
from tests.access.routes.api import a_file, reference
from tests.access.stage import SECRET
from tests.reviews.coverage.support import approved_with_documents

READERS = PROVIDER | REVIEWERS | {"auditor"}
OPERATOR = {"reviewer"}


def set_stage(stage):
    resource = stage.a.resource(f"{SECRET} documented", "PECO", stage.auction.year - 1)
    stage.documented = approved_with_documents(stage, resources=[resource], title=f"{SECRET} documented")
    assign(stage.documented, stage.people["assigned"], by=stage.reviewer)
    grant_access(stage.documented, stage.audit_firm, by=stage.reviewer)
    stage.hold = place_hold("pjm-ee", by=stage.reviewer, reason="A complaint is pending.")


def unsent(stage):
    return {"reference": stage.unsent.reference}


def resource(stage):
    return stage.documented.claims.get().resource_id


def rows(**more):
    return lambda stage: {"reference": stage.documented.reference, "number": 1, "resource": resource(stage), **more}


def programme(stage):
    return {"programme": "pjm-ee"}


ROWS = (reference("documented"), 1, resource)
ROUTES = {
    "unused:columns": Route(PROVIDER, unsent),
    "coverage:documents": Route(PROVIDER, unsent),
    "coverage:rows": Route(READERS, rows()),
    "coverage:rows_csv": Route(READERS, rows()),
    "coverage:document": Route(READERS, rows(row=0, nth=1)),
    "privacy:downloads": Route(PROVIDER | RIVAL),
    "privacy:retention": Route({"reviewer", "other_operator"}),
    **{f"privacy:{name}": Route(OPERATOR, programme) for name in ("period", "hold", "purge")},
    "privacy:release": Route(OPERATOR, lambda stage: programme(stage) | {"hold": stage.hold.pk}, "post"),
    "api:list_unused_columns": Call(PROVIDER, reference("unsent")),
    "api:copy_without_unused_columns": Call(
        PROVIDER, reference("unsent"), lambda stage: stage.unsent.attachments.first().pk, refused="nothing_unused"
    ),
    "api:get_draft_documents_on_file": Call(PROVIDER, reference("unsent")),
    "api:upload_evidence_documents": Call(PROVIDER, reference("unsent"), files=a_file),
    "api:get_documents_on_file": Call(READERS, *ROWS[:2]),
    "api:list_evidence_rows": Call(READERS, *ROWS),
    "api:download_evidence_rows": Call(READERS, *ROWS),
    "api:download_evidence_document": Call(READERS, *ROWS, 0, 1),
    "api:list_downloads": Call(PROVIDER | RIVAL),
    "api:get_retention": Call(OPERATOR, "pjm-ee"),
    "api:set_retention": Call(OPERATOR, "pjm-ee", years=7),
    "api:place_hold": Call(OPERATOR, "pjm-ee", reason="A subpoena."),
    "api:release_hold": Call(OPERATOR, "pjm-ee", lambda stage: stage.hold.pk),
    "api:preview_purge": Call(OPERATOR, "pjm-ee"),
    "api:create_purge": Call(OPERATOR, "pjm-ee", token="0", refused="nothing_to_purge"),
}
