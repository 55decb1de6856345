from mvportal.jobs.types import JobType, Queue
from mvportal.manifests import Manifest
from mvportal.previews.models import Page, Preview
from reviews.audits import privacy as audits
from reviews.audits.models import AuditFile
from reviews.coverage.models import Matching
from reviews.double_claims.models import Coverage, Match, Register
from reviews.packages.jobs import discard_packages_of
from reviews.packages.selectors import subject_of_package
from reviews.places import QUEUE, WORKBENCH_TOP
from reviews.privacy import panels, purging
from reviews.privacy.hooks import (
    AFTER_PURGE,
    CALCULATIONS,
    DERIVATIVES,
    HOLDINGS,
    IN_USE,
    ROUTES,
    UNANNOUNCED,
    Derivative,
    Holding,
    Route,
)
from reviews.rehearsals.models import Bundle as RehearsalBundle
from submissions import places
from submissions.draft_copies.models import DraftCopy
from submissions.evidence.models import CommentFile, Passage, ViewingCopy
from submissions.libraries.models import Library
from submissions.mappings.models import Preview as MappingPreview
from submissions.models import Attachment, Submission
from submissions.own_plans.models import OwnPlan
from submissions.reading.models import AnnotatedCopy, Reading
from submissions.register.models import Extract
from submissions.scenarios.selectors import calculations_about as scenario_calculations
from submissions.traits.models import Description, Print

_HOLDINGS = [
    Holding(Attachment, ("file",), "submission"),
    Holding(
        Reading, ("faults",), "attachment__submission", {"result_json": "", "outline_json": "{}", "profile_json": ""}
    ),
    Holding(AnnotatedCopy, ("faults", "file"), "reading__attachment__submission"),
    Holding(MappingPreview, (), "attachment__submission", {"result_json": ""}),
    Holding(CommentFile, ("file",), "comment__submission"),
    Holding(Passage, ("file",), "revision__submission"),
    Holding(Coverage, ("gaps",), "calculation__submission"),
    Holding(Matching, ("rows",), "submission", {"remarks": {}}),
    Holding(Register, ("file",), "revision__submission", {"file": None, "sketch": ""}),
    Holding(Match, (), "revision__submission", {"row": {}}),
    Holding(Match, (), "other_revision__submission", {"other_row": {}}),
    Holding(DraftCopy, ("file",), "submission", {"file": None, "shows": ""}),
    Holding(RehearsalBundle, ("file",), "revision__submission"),
    Holding(Description, (), "calculation__submission", {"traits_json": "{}", "has_measures": False}),
    Holding(Print, (), "calculation__submission", deleted=True),
    Holding(OwnPlan, (), "attachment__submission", deleted=True),
    Holding(Passage, ("file",), "revision__submission"),
    Holding(CommentFile, ("file",), "comment__submission"),
    Holding(AuditFile, ("file",), "audit__submission"),
]
_DERIVATIVES = [
    Derivative(Page, "preview__file", ("image",)),
    Derivative(Preview, "file"),
    Derivative(ViewingCopy, "originals", ("file",)),
    Derivative(ViewingCopy.originals.through, "storedfile"),
    Derivative(Extract, "file"),
    Derivative(ViewingCopy, "originals", ("file",)),
]
_ROUTES = [
    Route("reference", lambda reference: Submission.objects.filter(reference=reference).first()),
    Route("package", subject_of_package),
    Route("audit", audits.submission_of, ("audits:", "api:download_audit_", "api:download_field_sheet")),
    Route("library", lambda library: Library.objects.get(pk=library).organisation),
]

MANIFEST = Manifest(
    hooks=[
        *map(ROUTES.call, _ROUTES),
        *map(HOLDINGS.call, _HOLDINGS),
        *map(DERIVATIVES.call, _DERIVATIVES),
        UNANNOUNCED.call(audits.unannounced),
        CALCULATIONS.call(audits.calculations_about),
        CALCULATIONS.call(scenario_calculations),
        IN_USE.call(audits.being_audited),
        AFTER_PURGE.call(discard_packages_of),
    ],
    panels=[
        places.HOME.show(panels.downloads_link, order=95),
        places.REVISION.show(panels.purged, order=1),
        places.SUBMITTED.show(panels.purged, order=1),
        WORKBENCH_TOP.show(panels.purged, order=1),
        QUEUE.show(panels.retention_link, order=95),
    ],
    jobs=[JobType(purging.PURGE, purging.carry_out, Queue.BACKGROUND)],
)
