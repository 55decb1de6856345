"""Interval data from meters, in any of the layouts that docs/files/meters.md describes.

A table goes through these steps, each in its module: `header` finds the header row, `plan` tells what each column is,
`sections` sets aside the rows that are no readings, `times` or `day_rows` reads the clock times, `values` settles units
and statuses, `channels` splits the rows by meter, direction and phase, `timing` puts each channel's readings on the UTC
line, and `account` says what became of every column. Then `merging` joins the readings of all the files into one
`Series` for each meter and direction, and `sense` looks for what is unlikely in it.
"""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

import numpy as np

from calculations.findings import Finding, InputRefused, error, note, warning
from calculations.memory import in_words
from calculations.readers.meters.feeds import read_feeds
from calculations.readers.meters.merging import merge
from calculations.readers.meters.names import with_files_named
from calculations.readers.meters.readings import Assumption, FileReadings, Readings, Understood
from calculations.readers.meters.sense import check_sense
from calculations.readers.meters.spans import Span, needed, within
from calculations.readers.meters.tabular import read_table
from calculations.readers.series import Series
from calculations.readers.sources import QUESTIONS, Source
from calculations.readers.tables import File, open_files
from calculations.run import Run
from calculations.wording import listed

_NOT_METER_DATA = ("no_times", "no_rows", "not_electricity", "no_electricity")
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class MeterData(NamedTuple):
    series: list[Series]
    understood: list[Understood]
    """How each file was read."""


def read_meter_data(sources: list[Source], run: Run, span: Span | None = None) -> MeterData:
    """Reads every file before refusing any, so that all the faults come at once. `span` keeps only its readings."""
    files: list[FileReadings] = []
    for source in sources:
        try:
            files += _read_source(source, run, span)
        except InputRefused as refusal:
            run.report(*refusal.findings)
        except MemoryError as fault:
            raise InputRefused(error("too_large", in_words(fault), where=source.path)) from None
    _note_periods(files, run)
    series = merge(needed(span, with_files_named(files)), run)
    run.stop_on_errors()
    if not series:
        where = listed([file.understood.file for file in files])
        raise InputRefused(error("no_readings", "There are no readings: every value is blank or missing.", where=where))
    check_sense(series, run)
    run.observer.meters([source.path for source in sources], series)
    return MeterData(series, [file.understood for file in files])


def _note_periods(files: list[FileReadings], run: Run) -> None:
    for readings in (each for file in files for each in file.channels):
        if len(starts := readings.starts[~np.isnan(readings.kwh)]):
            first, last = (_EPOCH + timedelta(seconds=int(each)) for each in (starts.min(), starts.max()))
            run.note_metered(readings.source.path, first, last)


def read_meters(sources: list[Source], run: Run, span: Span | None = None) -> list[Series]:
    """Every series in the sources, delivered before received."""
    return read_meter_data(sources, run, span).series


def read_load(sources: list[Source], run: Run, span: Span | None = None) -> list[Series]:
    """One series for each meter: the energy delivered to it. Refuses sources that hold none."""
    found = read_meters(sources, run, span)
    load = [series for series in found if series.direction == "delivered"]
    if not load:
        message = (
            "The data is energy received from the customer, and the calculation needs the energy delivered. "
            "If these are the right values after all, map their column as delivered."
        )
        raise InputRefused(error("no_delivered_energy", message, where=found[0].where))
    if len(load) < len(found):
        message = "The data also has energy received from the customer. Only the energy delivered is used."
        run.report(note("received_not_used", message, where=found[-1].where))
    if long := [series for series in load if series.interval_minutes > 60]:
        message = "The readings are longer than an hour, so they give no load for any one hour."
        run.report(warning("long_readings", message, where=long[0].where))
    return load


def _read_source(source: Source, run: Run, span: Span | None) -> list[FileReadings]:
    files, found = open_files(source, run), []
    passed_over: list[Finding] = []
    for number, file in enumerate(files):
        if len(files) > 1:
            run.progress(number / len(files), f"Reading {file.name}")
        try:
            found.append(within(span, _read_file(file, source, run)))
        except InputRefused as refusal:
            is_other = refusal.findings and refusal.findings[0].code in _NOT_METER_DATA
            (passed_over if is_other else run.findings).extend(refusal.findings)
    if passed_over and not found:
        raise InputRefused(*passed_over)
    run.report(*(warning("member_skipped", f"Left out. {other.message}", where=other.where) for other in passed_over))
    found = _of_chosen_meters(found, source.meters) if source.meters and found else found
    return _of_one_meter(found, source) if source.meter_id and found else found


def _read_file(file: File, source: Source, run: Run) -> FileReadings:
    if source.unit in ("F", "C"):
        message = f"{source.unit} is a unit of temperature. A meter's unit is Wh, kWh, MWh, W, kW or MW."
        raise InputRefused(error("unit_needed", message, where=file.name))
    before = len(run.findings)
    found = read_feeds(file, source, run) if file.kind == "xml" else read_table(file, source, run)
    found.understood.assumptions = [
        Assumption(option=QUESTIONS[each.code], message=each.message)
        for each in run.findings[before:]
        if each.code in QUESTIONS
    ]
    return found


def _of_chosen_meters(files: list[FileReadings], chosen: list[str]) -> list[FileReadings]:
    names = list(dict.fromkeys(readings.id for file in files for readings in file.channels))
    if absent := [f"“{name}”" for name in chosen if name not in names]:
        has = listed([name for name in names if name]) or "one meter, without a name"
        message = f"There is no meter {listed(absent, joiner='or')}. The data has {has}."
        raise InputRefused(error("unknown_meter", message, where=files[0].understood.file))
    return [file._replace(channels=[each for each in file.channels if each.id in chosen]) for file in files]


def _of_one_meter(files: list[FileReadings], source: Source) -> list[FileReadings]:
    """The source's `meter_id` names its only meter, or picks one of several."""
    names = list(dict.fromkeys(readings.id for file in files for readings in file.channels))
    if len(names) > 1 and source.meter_id not in names:
        message = f"There is no meter “{source.meter_id}”. The data has {listed(names)}."
        raise InputRefused(error("meter_id_needed", message, where=files[0].understood.file))

    def chosen(channels: list[Readings]) -> list[Readings]:
        return [
            replace(each, id=source.meter_id or "")
            for each in channels
            if len(names) == 1 or each.id == source.meter_id
        ]

    return [file._replace(channels=chosen(file.channels)) for file in files]
