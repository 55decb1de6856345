"""Importing an auction's results from a file."""

from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.db import transaction

from calculations.engine import calculate
from calculations.findings import Finding, error
from calculations.records.revision import FileRecord
from calculations.results import Result, Values
from calculations.run import Progress
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.jobs.services import enqueue
from mvportal.market.models import Auction
from mvportal.refusals import Refusal
from programmes.pjm_ee.commitments.services import Entered, Entry, enter_commitments
from programmes.pjm_ee.models import CommitmentImport
from programmes.pjm_ee.programme import ROLES, submitted_resources
from programmes.shared.results_files import Cleared, placed_rows
from submissions.calculating.inputs import source_path
from submissions.calculating.workspace import workspace


def start_import(auction: Auction, upload: File, *, by: User) -> CommitmentImport:
    ROLES.require_operator(by)
    file = store_upload(upload, field="file")
    with transaction.atomic():
        name = safe_name(upload.name or "results")
        started = CommitmentImport.objects.create(auction=auction, file=file, name=name, uploaded_by=by)
        started.job = enqueue("pjm_ee.import_commitments", upload=started.pk)
        started.save(update_fields=["job"])
    return started


def import_commitments(progress: Progress, upload: int) -> None:
    found = CommitmentImport.objects.select_related("file").get(pk=upload)
    file = FileRecord(name=found.name, sha256=found.file.sha256, size=found.file.size)
    with workspace([file]) as folder:
        request = {"method": "read.auction_results", "results": source_path(file)}
        result = calculate(request, folder, root=folder.parent, progress=progress)
    with transaction.atomic():
        if current := CommitmentImport.objects.select_for_update().filter(pk=upload, finished_at=None).first():
            current.changed, findings = _outcome(current, result)
            current.finding_records = [finding.model_dump(mode="json") for finding in [*findings, *result.findings]]
            current.finished_at = clock.now()
            current.save()


def _outcome(upload: CommitmentImport, result: Result) -> tuple[int | None, list[Finding]]:
    if result.refused:
        return None, []
    try:
        entered = _enter(upload, result.values["rows"])
    except Refusal as refusal:
        return None, list(refusal.findings) or [error(refusal.code, str(refusal))]
    except PermissionDenied:
        return None, [error("not_allowed", f"{upload.uploaded_by} may no longer enter commitments.")]
    return entered.changed, entered.warnings


def _enter(upload: CommitmentImport, rows: list[Values]) -> Entered:
    read = list(placed_rows(upload.auction, rows, submitted_resources()))
    if faults := [each for each in read if isinstance(each, Finding)]:
        raise Refusal("Some rows cannot be placed.", findings=faults)
    if not read:
        raise Refusal("No row gives any MW.", code="no_rows")
    entries = [Entry(*each) for each in read if isinstance(each, Cleared)]
    return enter_commitments(upload.auction, entries, by=upload.uploaded_by)
