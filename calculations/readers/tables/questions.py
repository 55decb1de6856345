"""The findings that ask something, and the source option that answers each."""

from collections.abc import Sequence

import pandas as pd

from calculations.run import Run

QUESTIONS = {
    "member_needed": "member",
    "member_missing": "member",
    "sheet_needed": "sheet",
    "sheet_missing": "sheet",
    "header_needed": "header_row",
    "column_needed": "column",
    "columns_needed": "columns",
    "layout_needed": "layout",
    "unit_needed": "unit",
    "timezone_needed": "timezone",
    "interval_needed": "interval_minutes",
    "date_order_needed": "date_order",
    "decimal_needed": "decimal",
    "encoding_needed": "encoding",
    "duplicates_needed": "duplicates",
    "cumulative_needed": "cumulative",
    "meter_id_needed": "meter_id",
    # These are no errors. They say what was taken for granted, and the option corrects it.
    "timezone_assumed": "timezone",
    "layout_assumed": "layout",
    "cumulative_assumed": "cumulative",
    "stamp_assumed": "stamp",
    "interval_assumed": "interval_minutes",
    "date_order_assumed": "date_order",
    "decimal_assumed": "decimal",
    "encoding_assumed": "encoding",
}


def offer(run: Run, file: str, option: str, choices: Sequence[str]) -> None:
    """Put what an option could be into the result's `choices` table, which a refused result keeps too."""
    append_table(run, "choices", pd.DataFrame({"file": file, "option": option, "choice": list(choices)}))


def append_table(run: Run, name: str, lines: pd.DataFrame) -> None:
    run.tables[name] = pd.concat([run.tables[name], lines], ignore_index=True) if name in run.tables else lines
