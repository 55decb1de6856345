"""A pandas DataFrame or Series as the CSV file that it stands for. Its first row of data is row 2."""

from pathlib import Path

import pandas as pd


def write_frame(given: pd.DataFrame | pd.Series, path: Path) -> None:
    frame = given.to_frame("value" if given.name is None else given.name) if isinstance(given, pd.Series) else given
    headings = [" ".join(map(str, name)) if isinstance(name, tuple) else str(name) for name in frame.columns]
    columns = [*_index_columns(frame.index, headings), *((name, frame.iloc[:, at]) for at, name in enumerate(headings))]
    cells = pd.DataFrame({at: _as_written(column.reset_index(drop=True)) for at, (_, column) in enumerate(columns)})
    cells.to_csv(path, index=False, header=[name for name, _ in columns] or False, encoding="utf-8", errors="replace")


def _index_columns(index: pd.Index, taken: list[str]) -> list[tuple[str, pd.Series]]:
    """Times serve as the stamps, and other labels as a column. Bare row numbers say nothing, and are left out."""
    found = []
    for level in map(index.get_level_values, range(index.nlevels)):
        if isinstance(level, pd.PeriodIndex):
            level = pd.IntervalIndex.from_arrays(level.start_time, (level + 1).start_time)
        if isinstance(level, pd.IntervalIndex):
            found += [("interval start", level.left.to_series()), ("interval end", level.right.to_series())]
        elif level.name is not None:
            found += [] if str(level.name) in taken else [(str(level.name), level.to_series())]
        elif level.inferred_type in ("datetime64", "datetime", "date"):
            found.append(("timestamp", level.to_series()))
        elif level.inferred_type not in ("integer", "empty"):
            found.append(("", level.to_series()))
    return found


def _as_written(column: pd.Series) -> pd.Series:
    """A column of whole numbers holds floats once it has a blank, and account 1200 is not account 1200.0."""
    if not pd.api.types.is_float_dtype(column):
        return column
    known = column.dropna()
    return column.astype("Int64") if ((known % 1 == 0) & (known.abs() < 2**53)).all() else column
