"""Importing an auction's results from a file."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.db import transaction

from calculations.engine import calculate
from calculations.findings import Finding, error
from calculations.records.revision import FileRecord
from calculations.results import Result, Values
from calculations.run import Progress
from calculations.spreadsheets import inert
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.jobs.services import enqueue
from mvportal.market.models import Auction
from mvportal.refusals import Refusal
from programmes.pjm_ee.commitments.services import Entered, Entry, enter_commitments
from programmes.pjm_ee.models import CommitmentImport
from programmes.pjm_ee.programme import ROLES, bare, submitted_resources
from submissions.calculating.inputs import source_path
from submissions.calculating.workspace import workspace
from submissions.models import Resource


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
    read = list(_entries(upload.auction, rows))
    if faults := [each for each in read if isinstance(each, Finding)]:
        raise Refusal("Some rows cannot be placed.", findings=faults)
    if not read:
        raise Refusal("No row gives any MW.", code="no_rows")
    return enter_commitments(upload.auction, [each for each in read if isinstance(each, Entry)], by=upload.uploaded_by)


def _spellings(name: str) -> set[str]:
    """Our own export puts an apostrophe before a name that looks like a formula."""
    return {bare(name), bare(inert(name))}


def _entries(auction: Auction, rows: list[Values]) -> Iterator[Entry | Finding]:
    named = defaultdict(list)
    for resource in submitted_resources():
        for spelling in _spellings(resource.name):
            named[spelling].append(resource)
    for row in rows:
        provider = bare(row.get("provider", ""))
        meant = [each for each in named[bare(row["resource"])] if provider in {"", *_spellings(each.organisation.name)}]
        if fault := _misplaced(auction, row, meant):
            yield error("row_misplaced", fault, where=row["where"])
        else:
            price = None if row.get("price") is None else _decimal(row["price"])
            entity = row.get("frr_entity", "").removeprefix("'")[:200]
            yield Entry(meant[0], row["product"], _decimal(row["ucap_mw"]), price, entity, row["where"])


def _decimal(number: float) -> Decimal:
    """A spreadsheet's sum can be off in its last bits."""
    return Decimal(f"{number:.12g}")


def _misplaced(auction: Auction, row: Values, meant: list[Resource]) -> str | None:
    names = {"", *map(bare, (auction.kind, auction.book.auction_kinds[auction.kind], str(auction)))}
    if bare(row.get("auction", "")) not in names or not _is_year(row.get("delivery_year", ""), auction.year):
        given = " ".join(filter(None, [row.get("delivery_year"), row.get("auction")]))
        return f"The row is for “{given}”, and this is the {auction}."
    if not meant:
        owner = f" by “{row['provider']}”" if row.get("provider") else ""
        return f"No resource named “{row['resource']}” has been submitted{owner}."
    return f"Several providers have a “{row['resource']}”. Name one in a column “provider”." if meant[1:] else None


def _is_year(text: str, year: DeliveryYear) -> bool:
    try:
        return not text or DeliveryYear.parse(text) == year
    except ValueError:
        return False
