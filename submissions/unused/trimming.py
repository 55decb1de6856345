"""Making the copy, in a worker. It takes the upload's place only if it gives the same figures."""

import io
from pathlib import PurePath
from tempfile import TemporaryFile

from django.core.exceptions import PermissionDenied
from django.core.files import File

from calculations.engine import calculate
from calculations.findings import InputRefused
from calculations.readers.sources import Source
from calculations.readers.tables import open_files, open_table
from calculations.readers.tables.copies import as_it_is, options_for_copy, write_copy
from calculations.readers.tables.grids import column_letters
from calculations.records.revision import FileRecord
from calculations.records.same_figures import same_figures
from calculations.records.sources import with_sources
from calculations.results import Values
from calculations.run import Progress, Run
from mvportal.accounts.models import User
from mvportal.files.services import store
from mvportal.history.services import record
from mvportal.jobs.types import JobFailed
from mvportal.refusals import Refusal
from submissions.calculating.inputs import source_path
from submissions.calculating.workspace import workspace
from submissions.drafts.editing import editing
from submissions.models import Calculation
from submissions.unused.selectors import UnusedIn

_BY_HAND = "Take the columns out yourself, and upload the file again."


def replace_with_copy(unused: UnusedIn, user: User, progress: Progress) -> None:
    attachment = unused.attachment
    progress(0, "Making the copy")
    copy, options = _copy(unused)
    progress(0.5, "Checking that it gives the same figures")
    calculation = Calculation.objects.filter(pk__in=attachment.submission.analyses.values("calculation"))
    _require_same_figures(calculation.get(pk=getattr(attachment.analysis, "calculation_id", 0)), unused, copy, options)
    try:
        with editing(attachment.submission, user) as draft:
            same = draft.attachments.filter(pk=attachment.pk, file=attachment.file_id)
            if same.update(file=copy.sha256, name=copy.name, options=options, uploaded_by=user):
                summary = "File replaced by a copy without its unused columns"
                record(draft.chain, "upload", summary, by=user, sha256=copy.sha256)
    except (Refusal, PermissionDenied):
        raise JobFailed("The submission could no longer be changed when the copy was ready.") from None


def _copy(unused: UnusedIn) -> tuple[FileRecord, Values]:
    upload, first = unused.attachment.record, unused.columns[0]
    place = {"path": source_path(upload), "sheet": first.sheet or None, "header_row": first.header_row}
    source, gone = Source.model_validate(unused.attachment.options | place), {each.letters for each in unused.columns}
    with workspace([upload]) as folder, TemporaryFile() as binary:
        run = Run(folder, folder.parent)
        try:
            if len(open_files(source, run)) > 1:
                raise JobFailed(f"{upload.name} holds several files. {_BY_HAND}")
            table = open_table(source, run)
            kept = {at: as_it_is for at in range(len(table.header)) if column_letters(at) not in gone}
            text = io.TextIOWrapper(binary, encoding="utf-8", newline="")
            write_copy(text, table, kept)
        except InputRefused as refusal:
            raise JobFailed(f"{refusal} {_BY_HAND}") from None
        text.detach().flush()
        stored = store(File(binary, name="copy.csv"))
    name = f"{PurePath(upload.name).stem[:180].removesuffix('-used-columns')}-used-columns.csv"
    return FileRecord(name=name, sha256=stored.sha256, size=stored.size), options_for_copy(table, kept)


def _require_same_figures(calculation: Calculation, unused: UnusedIn, copy: FileRecord, options: Values) -> None:
    original, instead = source_path(unused.attachment.record), {"path": source_path(copy), **options}
    request = with_sources(calculation.request, lambda source: instead if source["path"] == original else source)
    with workspace([*calculation.files, copy]) as folder:
        result = calculate(request, folder, root=folder.parent)
    if not calculation.result or calculation.result.refused:
        raise JobFailed("Fix the calculation's errors first, so that the copy can be checked against it.")
    if not same_figures(calculation.result, result):
        raise JobFailed(f"A copy would not give the same figures, so the file stays as it is. {_BY_HAND}")
