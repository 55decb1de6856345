"""Only workers open an upload."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import TYPE_CHECKING

from django.core.files import File

from calculations.engine import calculate
from calculations.findings import InputRefused
from calculations.readers.sources import Source
from calculations.results import Result, Values
from calculations.run import Progress, Run
from mvportal.files.models import StoredFile
from mvportal.files.services import store
from submissions.calculating.inputs import source_path
from submissions.calculating.tables import read_table, store_table
from submissions.calculating.workspace import workspace
from submissions.models import Attachment
from submissions.reading.file_types import type_of
from submissions.reading.models import AnnotatedCopy, Reading
from submissions.reading.services import version_of
from submissions.reading.understood import understood_in

if TYPE_CHECKING:
    import pandas as pd


def read(progress: Progress, reading: int) -> None:
    from calculations.readers.tables.outline import outline
    from calculations.readers.tables.profile import profile

    unfinished = Reading.objects.filter(pk=reading, finished=False)
    if not (found := unfinished.first()) or _dropped_as_outdated(found):
        return
    progress(0, f"Reading {found.attachment.name}")
    kind, result = type_of(found.attachment), None
    with _opened(found.attachment) as (source, run):
        if kind.method:
            request = {"method": kind.method, kind.input: source.model_dump(exclude_defaults=True)}
            result = calculate(request, run.folder, root=run.root, progress=progress)
        top = outline(_as_understood(source, result), run)
        shown = source.model_copy(update={"sheet": top.sheet, "header_row": top.header_row})
        profiled = None if kind.checks_cells else profile(shown, run)
    tables = result.tables if result else {}
    unfinished.update(
        finished=True,
        result_json=result.model_dump_json() if result else "",
        outline_json=top.model_dump_json(),
        profile_json=profiled.model_dump_json() if profiled else "",
        faults=store_table(tables["faults"]) if "faults" in tables else None,
        choices=_choices(tables["choices"]) if "choices" in tables else {},
    )


def annotate(progress: Progress, copy: int) -> None:
    unfinished = AnnotatedCopy.objects.filter(pk=copy, finished=False)
    if not (found := unfinished.first()) or _dropped_as_outdated(found.reading):
        return
    progress(0, "Copying the table")
    attachment, faults = found.reading.attachment, read_table(found.faults)
    # A name that a spreadsheet would run is stored behind an apostrophe.
    for name in ("file", "sheet", "column"):
        faults[name] = faults[name].str.replace(r"^'(?= *[-=+@])", "", regex=True)
    own = faults[faults["file"].str.partition("/")[0] == attachment.name]
    unfinished.update(finished=True, file=_copy_of(attachment, own) if len(own) else None)


def _dropped_as_outdated(reading: Reading) -> bool:
    """Should the provider go back to these options, the reading is ordered anew."""
    outdated = reading.version != version_of(reading.attachment)
    if outdated:
        reading.delete()
    return outdated


@contextmanager
def _opened(attachment: Attachment) -> Iterator[tuple[Source, Run]]:
    with workspace([attachment.record]) as folder:
        yield Source(path=source_path(attachment.record), **attachment.options), Run(folder, root=folder.parent)


def _as_understood(source: Source, result: Result | None) -> Source:
    """So that the outline shows the sheet and the header that the reader took."""
    understood = understood_in(result)
    taken = {name: understood[name] for name in ("sheet", "header_row") if understood.get(name) is not None}
    return source.model_copy(update=taken)


def _choices(table: "pd.DataFrame") -> Values:
    return {str(option): list(dict.fromkeys(lines["choice"])) for option, lines in table.groupby("option")}


def _copy_of(attachment: Attachment, faults: "pd.DataFrame") -> StoredFile | None:
    from calculations.readers.tables.annotated import write_annotated

    with _opened(attachment) as (source, run), TemporaryFile() as binary:
        # Excel takes a CSV file for UTF-8 only if it starts with the mark.
        text = io.TextIOWrapper(binary, encoding="utf-8-sig", newline="")
        try:
            write_annotated(text, source, faults, run)
        except InputRefused:
            return None
        text.detach().flush()
        return store(File(binary, name="messages.csv"))
