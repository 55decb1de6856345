"""Every logger in a study's files."""

from collections.abc import Collection
from pathlib import PurePosixPath
from typing import NamedTuple

from calculations.findings import Finding, InputRefused, Severity, error, warning
from calculations.readers.loggers.export import Export
from calculations.readers.loggers.headings import find_header, layout_of, plain_heading
from calculations.readers.loggers.joining import joined
from calculations.readers.loggers.log import Log
from calculations.readers.sources import Source
from calculations.readers.tables import File, choose_table, open_files
from calculations.readers.tables.faults import quoted
from calculations.run import Run
from calculations.wording import counted, listed

_FILES_NAMED = 3


class Logs(NamedTuple):
    logs: list[Log]
    unread: set[str]


def read_logs(sources: list[Source], run: Run, *, left_out: Collection[str] = ()) -> Logs:
    """`left_out` may name files, without their folders. Those are not read."""
    before = len(run.findings)
    files = [(file, source) for source in sources for file in open_files(source, run)]
    logs: list[Log] = []
    strangers: list[Finding] = []
    for number, (file, source) in enumerate(files):
        if PurePosixPath(file.name).name not in left_out:
            run.progress(number / len(files), f"Reading {file.name}")
            try:
                logs += _read(file, source, run)
            except InputRefused as refusal:
                # A study's folder also holds notes, lists of sites and the loggers' own binary files.
                stranger = "/" in file.name and refusal.findings[0].code in ("not_a_log", "wrong_format")
                (strangers if stranger else run.findings).extend(refusal.findings)
    if logs and strangers:
        names = listed([(each.where or "").partition("/")[2] for each in strangers], most=20)
        message = f"No logger's readings were found in {counted(len(strangers), 'file')}, so not used: {names}."
        run.report(warning("not_a_log", message, where=(strangers[0].where or "").partition("/")[0]))
    elif not logs:
        run.report(*strangers)
    logs = joined(logs, run)
    run.findings[before:] = _condensed(run.findings[before:])
    run.stop_on_errors()
    if not logs:
        raise InputRefused(error("no_loggers", "Every file is left out, so there is nothing to read.", where="logs"))
    return Logs(logs, {PurePosixPath(file.name).name for file, _ in files} & set(left_out))


def _read(file: File, source: Source, run: Run) -> list[Log]:
    table = choose_table(file, source, run, find_header=find_header)
    layout = layout_of(table)
    has = f"It has {listed([quoted(plain_heading(heading)) for heading in table.header], most=12)}."
    if not layout.roles.keys() & {"date", "time"}:
        raise table.faults.refusal("not_a_log", f"The file has no column of dates and times. {has}")
    if not layout.channels:
        message = f"The file has no column of on and off, light level or current. {has} Say which one to read."
        raise table.faults.refusal("not_a_log" if "/" in file.name else "column_needed", message)
    return Export(table, layout).logs()


def _condensed(findings: list[Finding]) -> list[Finding]:
    """What is true of sixty files is said once."""
    alike: dict[tuple[str, Severity, str], list[Finding]] = {}
    for finding in dict.fromkeys(findings):
        wording = "" if finding.code == "date_order_assumed" else finding.message
        alike.setdefault((finding.code, finding.severity, wording), []).append(finding)
    return [
        first.model_copy(update={"where": listed([each.where for each in (first, *rest)], most=_FILES_NAMED)})
        if rest
        else first
        for first, *rest in alike.values()
    ]
