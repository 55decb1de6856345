from django.core.files.base import ContentFile

from mvportal.demo.loading import settle
from reviews.verifying.services import order_verification
from submissions.comments import add_comment
from submissions.demo.filing import calculate_with
from submissions.dossiers import Dossier
from submissions.evidence.copies import order_copy
from submissions.evidence.exhibits import exhibits_in
from tests.access.matrix import ANY_AUDITOR, ANY_REVIEWER, PROVIDER, REVIEWERS, RIVAL, Call, Route
from tests.access.stage import DRAFT_SECRET, INTERNAL_SECRET, SECRET
from tests.api.support import file
from tests.pdfs import pdf_of

READERS = PROVIDER | REVIEWERS | {"auditor"}
WORKERS = PROVIDER | RIVAL | ANY_REVIEWER | ANY_AUDITOR


def set_stage(stage):
    """A table that was approved, a draft's meter, a document that reviewers keep to themselves, and a check."""
    draft = stage.a.start(f"{DRAFT_SECRET} metered", stage.auction, [resource := stage.resource()])
    readings = "".join(f"{DRAFT_SECRET},2024-07-16T{hour}:00-04:00,5\n" for hour in range(10, 20))
    meter = {"meter": ("meter.csv", f"meter,interval_start,kwh\n{readings}".encode())}
    limits = {"low_kw": 1, "high_kw": 9, "clock_error_seconds": 0}
    calculate_with(draft, "meter_validation", resource, by=stage.a.preparer, files=meter, inputs=limits)
    stage.viewed_table, stage.viewed_meter = (
        exhibits_in(each)[0] for each in (Dossier.of_revision(stage.accepted.revision), Dossier.of_draft(draft))
    )
    order_copy(stage.viewed_table, "rows")
    order_copy(stage.viewed_meter, "readings")
    upload = ContentFile(pdf_of(f"{INTERNAL_SECRET} invoice"), name=f"{INTERNAL_SECRET}.pdf")
    comment = add_comment(stage.accepted, by=stage.reviewer, text="See this.", audience="internal", files=[upload])
    stage.viewed_document = comment.files.get().file_id
    stage.viewed_verification = order_verification(ContentFile(b"no package", name=f"{SECRET}.zip"), by=stage.auditor)
    settle()


def _of(exhibit):
    return {"reference": exhibit.dossier.submission.reference, "version": exhibit.dossier.version, "name": exhibit.name}


def table(stage):
    return _of(stage.viewed_table)


def meter(stage):
    return _of(stage.viewed_meter)


def document(stage):
    return {"reference": stage.accepted.reference, "version": 1, "sha256": stage.viewed_document}


def verification(stage):
    return {"verification": stage.viewed_verification.pk}


def accepted(stage):
    return stage.accepted.reference


def package(stage):
    return file(b"no package", "package.zip")


TABLE = (accepted, lambda stage: stage.viewed_table.name)
METER = (lambda stage: stage.viewed_meter.dossier.submission.reference, lambda stage: stage.viewed_meter.name)
DOCUMENT = (accepted, lambda stage: stage.viewed_document)

ROUTES = {
    "evidence:rows": Route(READERS, table, query="?of=2&by=0&sort=0"),
    "evidence:rows prepared": Route(READERS, table, "post"),
    "evidence:readings": Route(PROVIDER, meter),
    "evidence:document": Route(REVIEWERS, document),
    "evidence:image": Route(REVIEWERS, lambda stage: document(stage) | {"page": 1}),
    "evidence:original": Route(REVIEWERS, document),
    # The page shows what was typed, so it looks for the words that stand beside the secrets.
    "evidence:search": Route(WORKERS, query="?q=drives"),
    "evidence:search comments": Route(WORKERS, query="?q=invoice"),
    "verifying:upload": Route(WORKERS),
    "verifying:report": Route({"auditor"}, verification),
    "verifying:report_file": Route({"auditor"}, lambda stage: verification(stage) | {"ending": "txt"}),
    "api:list_viewed_tables": Call(READERS, accepted, revision=1),
    "api:prepare_viewed_table": Call(READERS, *TABLE, revision=1),
    "api:get_viewed_rows": Call(READERS, *TABLE, revision=1, where="2:at_least:5", of=2, by=1),
    "api:get_meter_chart": Call(PROVIDER, *METER),
    "api:list_supporting_documents": Call(READERS, accepted, revision=1),
    "api:prepare_supporting_document": Call(REVIEWERS, *DOCUMENT, revision=1),
    "api:download_supporting_document": Call(REVIEWERS, *DOCUMENT, revision=1),
    "api:list_document_pages": Call(REVIEWERS, *DOCUMENT, revision=1),
    "api:download_page_image": Call(REVIEWERS, *DOCUMENT, 1, revision=1),
    "api:search": Call(WORKERS, q=SECRET),
    "api:search drafts": Call(WORKERS, q=f"{DRAFT_SECRET}.txt"),
    "api:search rehearsals": Call(WORKERS, q=f"{DRAFT_SECRET} rehearsal"),
    "api:search comments": Call(WORKERS, q=INTERNAL_SECRET),
    "api:create_comment_with_files": Call(
        PROVIDER | REVIEWERS, accepted, text="Attached.", audience="shared", files=lambda stage: [file()]
    ),
    "api:create_verification": Call(WORKERS, package=package),
    "api:list_verifications": Call(WORKERS),
    "api:get_verification": Call({"auditor"}, lambda stage: stage.viewed_verification.pk),
}
