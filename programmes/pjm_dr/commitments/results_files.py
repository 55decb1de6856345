"""Entering an auction's results from a file: a worker reads it, and the operator confirms what it would change."""

from typing import NamedTuple

from django.core.files import File
from django.db import transaction

from calculations.findings import Finding, error, errors_among
from calculations.records.revision import FileRecord
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.market.models import Auction
from mvportal.refusals import Refusal
from programmes.pjm_dr.commitments import entering
from programmes.pjm_dr.commitments.entering import Entered, Entry
from programmes.pjm_dr.models import ResultsFile
from programmes.pjm_dr.programme import ROLES
from programmes.shared.results_files import Cleared, placed_rows
from submissions.calculating.inputs import source_path
from submissions.calculating.services import request_calculation


class Preview(NamedTuple):
    entries: list[Entry]
    """Each with what it `replaces`."""
    findings: list[Finding]

    @property
    def changes(self) -> list[Entry]:
        return [each for each in self.entries if each.terms != each.replaces]

    @property
    def is_sound(self) -> bool:
        return bool(self.entries) and not errors_among(self.findings)


def upload_results(auction: Auction, upload: File, *, by: User) -> ResultsFile:
    ROLES.require_operator(by)
    stored = store_upload(upload, field="file")
    file = FileRecord(name=safe_name(upload.name or "results"), sha256=stored.sha256, size=stored.size)
    with transaction.atomic():
        reading = request_calculation({"method": "read.auction_results", "results": source_path(file)}, [file], None)
        return ResultsFile.objects.create(auction=auction, calculation=reading, uploaded_by=by)


def preview(upload: ResultsFile) -> Preview:
    """Empty until the file has been read."""
    if (result := upload.calculation.result) is None or result.refused:
        return Preview([], list(result.findings) if result else [])
    auction, held = upload.auction, entering.terms_on_record(upload.auction)
    read = list(placed_rows(auction, result.values["rows"], entering.known_resources()))
    entries = [
        Entry(
            row.resource, row.product, row.ucap_mw, row.price, row.where, held.get((row.resource.pk, row.product), "")
        )
        for row in read
        if isinstance(row, Cleared)
    ]
    faults = (
        [each for each in read if isinstance(each, Finding)] if read else [error("no_rows", "No row gives any MW.")]
    )
    if faults := [*faults, *entering.faults_in(auction, entries)]:
        return Preview([], [*faults, *result.findings])
    return Preview(entries, list(result.findings))


def enter_results(upload: ResultsFile, *, by: User) -> Entered:
    """Once: a second time it would undo any correction since."""
    ROLES.require_operator(by)
    if ResultsFile.objects.filter(pk=upload.pk, entered_at__isnull=False).exists():
        return Entered(0, [])
    if not (shown := preview(upload)).is_sound:
        message = "Only a file that has been read without an error can be entered."
        raise Refusal(message, code="not_calculated", findings=errors_among(shown.findings))
    entered = entering.enter_commitments(upload.auction, shown.entries, by=by)
    ResultsFile.objects.filter(pk=upload.pk).update(entered_at=clock.now())
    return entered
