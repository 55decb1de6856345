"""A year's evidence, and the register of decisions, as files."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from calculations.spreadsheets import write_csv
from reviews.coverage.selectors import KINDS
from reviews.years.evidence import GROUPINGS, Amounts, Line, Measure, total_of, totals_by

_AMOUNTS = ["in_force_mw", "without_rows_mw", "not_yet_counted_mw", *(f"lacking_{kind}_mw" for kind in KINDS)]


def as_csv(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> bytes:
    text = io.StringIO(newline="")
    write_csv(text, header, rows)
    return text.getvalue().encode("utf-8-sig")


def _figures(amounts: Amounts) -> list[float]:
    return [round(mw, 6) for mw in (amounts.in_force, amounts.unlisted, amounts.uncounted, *amounts.lacking.values())]


def evidence_csv(measure: Measure, lines: list[Line]) -> bytes:
    """The total, each provider, each zone and each resource. The column `level` tells them apart."""
    rows: list[list[Any]] = [["total", "", "", "", "", *_figures(total_of("", lines).amounts)]]
    for by in GROUPINGS:
        for total in totals_by(by, lines):
            rows.append(
                [by, *(total.name if by == each else "" for each in GROUPINGS), "", "", *_figures(total.amounts)]
            )
    rows += [
        ["resource", each.provider, each.zone, each.name, each.reference, *_figures(each.amounts)] for each in lines
    ]
    header = ["value", "level", *GROUPINGS, "resource", "submission", *_AMOUNTS]
    return as_csv(header, ([str(measure), *row] for row in rows))
