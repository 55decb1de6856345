"""The meter exports that `exports.yaml` describes."""

import re
from datetime import date, timedelta
from functools import cache
from itertools import groupby
from pathlib import Path

import numpy as np
import yaml

from calculations.findings import Severity
from calculations.readers.exports import Export, position_in, recognize
from calculations.readers.tables import Cells, Column, Table


class MeterExport(Export):
    value: re.Pattern[str] | None = None
    """The heading of the column to read. The other columns of numbers are then never meters of their own."""
    rows_under_header: int = 0
    """Rows that belong to the header. The first has the units."""
    standard_time: bool = False
    """Whether the clock never changes, whatever its zone."""
    hourly: re.Pattern[str] | None = None
    """The heading of a column that has a value only every hour, however close the rows are."""
    design_days: bool = False
    """Whether single days, simulated to size the equipment, may come before the period that is wanted."""
    logger: re.Pattern[str] | None = None
    """Picks out what recorded the file, from a heading or a line above them."""

    def positions(self, header: list[str]) -> dict[str, int]:
        found = {name: position_in(header, heading) for name, heading in self.columns.items()}
        return {name: at for name, at in found.items() if at is not None}


UNKNOWN = MeterExport(name="")


@cache
def known_exports() -> list[MeterExport]:
    text = Path(__file__).with_name("exports.yaml").read_text(encoding="utf-8")
    return [MeterExport.model_validate(each) for each in yaml.safe_load(text)]


def known_header_row(head: list[list[str]]) -> int | None:
    """Of an export that its title gives away, where the rows above the data could mislead."""
    for export in known_exports():
        if export.title and any(export.title.search(",".join(row)) for row in head[:10]):
            return next((at + 1 for at, row in enumerate(head[:30]) if export.fits(row, head[:at])), None)
    return None


def export_of(table: Table) -> MeterExport:
    return recognize(known_exports(), table.header, table.preamble) or UNKNOWN


def add_units_to_header(table: Table, export: MeterExport) -> None:
    """A table takes its row of units into the headings by itself only where it knows most of them."""
    if export.rows_under_header and len(table.grid.head) > table.header_row:
        names, units = table.grid.head[table.header_row - 1 : table.header_row + 1]
        for at, (name, unit) in enumerate(zip(names[: len(table.header)], units, strict=False)):
            table.header[at] = f"{name} ({unit})" if unit else table.header[at]


def without_design_days(cells: Cells, stamps: Column) -> Cells:
    """They are the days at the top that the next day does not follow. Stamps are written like 07/21 14:00:00."""
    days = [(day, len(list(rows))) for day, rows in groupby(text[:5] for text in stamps.strings())]
    first = next((at for at in range(len(days) - 1) if _follows(days[at][0], days[at + 1][0])), 0)
    keep = np.arange(len(cells)) >= sum(count for _, count in days[:first])
    stamps.fault("design_days", "Left out, as a design day before the run period.", ~keep, severity=Severity.WARNING)
    return cells.only(keep) if first else cells


def _follows(earlier: str, later: str) -> bool:
    try:
        days = [
            date(year, *map(int, earlier.split("/"))) for year in (2023, 2024) if earlier != "02/29" or year % 4 == 0
        ]
    except (ValueError, TypeError):
        return True
    return any(f"{day + timedelta(days=1):%m/%d}" == later for day in days)
