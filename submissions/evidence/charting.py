"""A meter's readings over a period, with all that its calculation marks on them."""

import csv
import io
from datetime import datetime
from typing import TYPE_CHECKING, NamedTuple

from calculations.viewing.periods import Period
from submissions.evidence.exhibits import Exhibit
from submissions.models import Calculation

if TYPE_CHECKING:
    from calculations.viewing.marks import Mark
    from calculations.viewing.readings import Readings


class Marked(NamedTuple):
    marks: list["Mark"]
    hours_known: bool
    """False where the calculation does not say which hours were performance hours."""


def marks_on(readings: "Readings", exhibit: Exhibit) -> Marked:
    from calculations.viewing.marks import Mark, marks_in, performance_hours, runs_of

    working, period, meter = exhibit.working, readings.period, readings.meter
    request = (working.record.request if working else None) or {}
    charted = Period(max(period.start, meter.first), min(period.end, meter.end))
    hours = performance_hours(request, exhibit.dossier.rules, charted)
    if hours is None and working and working.calculation:
        hours = _as_calculated(working.calculation)
    marks = [Mark("performance", "Performance hours", run) for run in runs_of(hours or ())]
    marks += [*marks_in(request, meter.name), *readings.marks()]
    inside = sorted((mark for mark in marks if mark.period.overlaps(period)), key=lambda mark: mark.period)
    return Marked(inside, hours is not None)


def _as_calculated(calculation: Calculation) -> list[int] | None:
    if not (hourly := calculation.tables.filter(name="hourly").select_related("file").first()):
        return None
    with hourly.file.open() as stream:
        lines = csv.DictReader(io.TextIOWrapper(stream, "utf-8", newline=""))
        if not {"start", "performance_hour"} <= set(lines.fieldnames or ()):
            return None
        starts = {line["start"] for line in lines if line["performance_hour"] == "True"}
    return [int(datetime.fromisoformat(start).timestamp()) for start in starts]
