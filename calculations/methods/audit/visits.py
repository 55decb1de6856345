"""The columns of a field sheet that say what became of a visit, and whether the documents were shown."""

import re
from collections.abc import Collection, Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.findings import Severity, warning
from calculations.readers.tables import Column, Table, normalise
from calculations.readers.tables.faults import quoted
from calculations.wording import listed

_NO = ("no", "n", "false", "0")
_YES = ("yes", "y", "true", "1", "x")
_BLANK = ("", "-", "n/a", "na")
_THING = r"(address|site|building|premises?|property|facility|business|customer|equipment|measure|fixtures?|units?)"
_NOT_THERE = re.compile(
    r"\b((does|did|do) ?n[o'’]?t exist|non-?\s?existent|no longer exists?|demolished|torn down|(vacant|empty) lot"
    rf"|no such {_THING}|(false|fake|fictitious|invalid|bogus) {_THING}|(never|nothing|not) (was |been )?installed"
    rf"|{_THING} (was |were |is |are )?(not found|not there|removed|missing|gone)|(no|never a) (building|equipment))\b"
    r"|^not found$"
)


def says_not_there(reason: str) -> bool:
    return bool(_NOT_THERE.search(reason.strip().casefold()))


def _gives_reason(column: Column) -> NDArray[np.bool_]:
    return np.array([text.casefold() not in (*_BLANK, *_NO) for text in column.strings()])


def _answers(column: Column) -> NDArray[np.float64]:
    """1 for yes, 0 for no, and NaN where it was not tested."""
    texts = np.array([text.casefold() for text in column.strings()])
    column.fault("yes_or_no", "Enter Yes or No, or leave it blank.", ~np.isin(texts, [*_YES, *_NO, *_BLANK]))
    return np.where(np.isin(texts, _YES), 1.0, np.where(np.isin(texts, _NO), 0.0, np.nan))


def read_visits(columns: Mapping[str, Column]) -> pd.DataFrame:
    """`absent`, `lost` (no access), `contract`, `proof` and `remarks`. A sheet of version 1 has only `not_reached`."""
    unreached = columns["not_reached"]
    lost, size = _gives_reason(unreached), len(unreached.rows)
    absent = _gives_reason(columns["not_found"]) if "not_found" in columns else np.zeros(size, bool)
    misplaced = lost & np.array([says_not_there(text) for text in unreached.strings()])
    message = "This says that it is not there, and not that there was no access. It counts as zero."
    unreached.fault("taken_as_not_found", message, misplaced & ~absent, severity=Severity.WARNING)
    lost &= ~misplaced
    unreached.fault("found_or_reached", "Give a reason under Not found or Not reached, and not both.", lost & absent)
    said = [columns[name].strings() for name in ("not_found", "not_reached", "notes") if name in columns]
    remarks = [
        " · ".join(text for text in row if text.casefold() not in (*_BLANK, *_NO)) for row in zip(*said, strict=True)
    ]
    shown = {
        name: _answers(columns[f"{name}_seen"]) if f"{name}_seen" in columns else np.full(size, np.nan)
        for name in ("contract", "proof")
    }
    return pd.DataFrame({"absent": absent | misplaced, "lost": lost, "remarks": remarks, **shown})


def name_unused(table: Table, found: Collection[int], ours: Collection[str]) -> None:
    """What an inspector wrote in a column of their own would otherwise be passed over in silence."""
    own = [
        heading
        for at, heading in enumerate(table.header)
        if at not in found and normalise(heading) not in ours and any(row[at] for row in table.sample)
    ]
    if own:
        message = f"Not used: {listed(list(map(quoted, own)), most=20)}. Put what should count into our columns."
        table.run.report(warning("columns_unused", message, where=table.where))


def outcomes(visits: pd.DataFrame) -> pd.Series:
    """The keys of `OUTCOMES`."""
    return pd.Series(
        np.select([visits["absent"], visits["lost"]], ["not_found", "no_access"], "inspected"), visits.index
    )


def failures(visits: pd.DataFrame, short: pd.Series) -> pd.DataFrame:
    """By the keys of `TESTS`: 1 for a failure, 0 for a pass, and NaN where the unit was not tested."""
    reached = ~visits["lost"]
    tests = pd.DataFrame(
        {
            "site": visits["absent"].astype(float).where(reached),
            "quantity": short.astype(float).where(reached & ~visits["absent"]),
            "contract": 1 - visits["contract"],
            "proof": 1 - visits["proof"],
        }
    )
    worst = tests.max(axis=1)
    return tests.assign(any=worst.where(reached | (worst == 1)))
