"""Which meter a file's readings are from, where no column says it."""

import re
from dataclasses import replace
from pathlib import PurePosixPath

import numpy as np

from calculations.findings import InputRefused, error
from calculations.readers.meters.known import MeterExport
from calculations.readers.meters.readings import FileReadings, Readings
from calculations.readers.tables import Table
from calculations.readers.tables.faults import quoted
from calculations.wording import counted, listed

_NAME_IN_TITLE = re.compile(r"(meter|account)(?: ?(?:number|no\.?|id|#))?\s*[:=\t]\s*(\S[^\t]*)", re.IGNORECASE)
_LOGGER_IN_TITLE = re.compile(
    r"(?:^|,)(?:(?:logger |device )?(?:serial(?: number| no\.?| #)?|s/n)|(?:logger|site|device)(?: id| name)?)"
    r" ?[:=,][ ,]*([^,]+)",
    re.IGNORECASE,
)
_LOGGER_IN_PATH = re.compile(r"(?<![a-z])(?:site|logger|store)[ _-]?(?!(?:19|20)\d\d)\d+", re.IGNORECASE)


def meter_named_in(lines: list[list[str]]) -> str:
    found = [match for row in lines if (match := _NAME_IN_TITLE.match("\t".join(filter(None, row))))]
    return max(found, key=lambda match: match[1].lower() == "meter")[2].strip("=\"' ") if found else ""


def logger_of(table: Table, export: MeterExport) -> str:
    """What recorded the file. It is no meter's name, since one load may be logged by one logger and then another."""
    lines = [",".join(row) for row in table.preamble]
    found = [export.logger.search(line) for line in (*lines, *table.header)] if export.logger else []
    if match := next(filter(None, [*found, *map(_LOGGER_IN_TITLE.search, lines)]), None):
        return match[1].strip()
    return match[0] if (match := _LOGGER_IN_PATH.search(table.file)) else ""


def with_files_named(files: list[FileReadings]) -> list[Readings]:
    """All the readings. Files that name no meter are one meter's, unless they look like a study of many."""
    channels = [readings for file in files for readings in file.channels]
    unnamed = [readings for readings in channels if not readings.id]
    separate = next((each.source.separate_meters for each in unnamed if each.source.separate_meters is not None), None)
    if separate:
        return [each if each.id else replace(each, id=each.logger or _stem(each.faults.file)) for each in channels]
    if separate is None and (sign := _sign_of_many([each for each in unnamed if each.direction == "delivered"])):
        message = f"{sign} Say whether each file is a meter of its own, or all are one meter's (`separate_meters`)."
        raise InputRefused(error("separate_meters_needed", message, where=unnamed[0].source.path))
    return channels


def _stem(file: str) -> str:
    """With its folders in an archive, since the files of a study may all have one name."""
    return str(PurePosixPath(file.partition(".zip/")[2] or file).with_suffix(""))


def _sign_of_many(parts: list[Readings]) -> str | None:
    loggers = list(dict.fromkeys(part.logger for part in parts if part.logger))
    if len(loggers) > 1:
        return f"The files are from {len(loggers):,} loggers or sites: {listed(list(map(quoted, loggers)), most=3)}."
    files = len({part.faults.file for part in parts})
    if files < 3:
        return None
    starts, kwh = np.concatenate([part.starts for part in parts]), np.concatenate([part.kwh for part in parts])
    known = (
        np.unique(np.stack([starts, kwh])[:, ~np.isnan(kwh)], axis=1) if len(np.unique(starts)) < len(starts) else None
    )
    if known is not None and np.mean(np.unique(known[0], return_counts=True)[1] > 2) > 0.1:
        return f"The {counted(files, 'file')} have different values for the same times."
    return None
