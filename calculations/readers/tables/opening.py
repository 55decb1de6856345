"""From a source to its table: which file, which sheet, which row is the header, and which column is which."""

from collections.abc import Callable, Collection, Sequence
from types import MappingProxyType

from calculations.findings import InputRefused, error
from calculations.readers.sources import Source
from calculations.readers.tables.cells import UNCALCULATED
from calculations.readers.tables.delimited import TextGrid
from calculations.readers.tables.faults import quoted
from calculations.readers.tables.files import File, open_files
from calculations.readers.tables.grids import Grid, column_letters
from calculations.readers.tables.headers import Aliases, likely_header_row, match_columns, positions_of
from calculations.readers.tables.parquet import ParquetGrid
from calculations.readers.tables.questions import offer
from calculations.readers.tables.sheet_findings import NEVER_CALCULATED
from calculations.readers.tables.table import Table
from calculations.readers.tables.workbooks import open_workbook
from calculations.run import Run
from calculations.wording import listed

ANY: Aliases = MappingProxyType({})
HeaderFinder = Callable[[list[list[str]]], tuple[int, int]]
"""Given a grid's first rows: the number of its header row (0 for none), and how well the grid fits (0 for not)."""


def open_table(source: Source, run: Run, columns: Aliases = ANY) -> Table:
    """The source's one table. The header is the row, and the sheet the one, that has the most of `columns`."""
    files = open_files(source, run)
    if len(files) > 1:
        names = listed([file.name.partition("/")[2] for file in files])
        message = f"The archive holds several files: {names}. Say which member to read."
        raise InputRefused(error("member_needed", message, where=files[0].name.partition("/")[0]))
    return choose_table(files[0], source, run, columns)


def open_tables(source: Source, run: Run, columns: Aliases = ANY) -> list[Table]:
    """A table for each file in the source."""
    return [choose_table(file, source, run, columns) for file in open_files(source, run)]


def open_sheets(file: File, source: Source, run: Run) -> Sequence[Grid]:
    if file.kind == "xml":
        message = "This is an XML file, not a table. Save the data as CSV or as an Excel workbook (.xlsx)."
        raise InputRefused(error("wrong_format", message, where=file.name))
    if file.kind == "workbook":
        return open_workbook(file)
    return [ParquetGrid(file) if file.kind == "parquet" else TextGrid(file, source.encoding, run)]


def choose_table(
    file: File, source: Source, run: Run, columns: Aliases = ANY, *, find_header: HeaderFinder | None = None
) -> Table:
    grids = open_sheets(file, source, run)
    of_records = bool(columns) or find_header is None
    find_header = find_header or (lambda head: _header_with(columns, source, head))
    best: list[Table] = []
    best_rank = (0, False)
    for grid in _named(grids, source.sheet, file.name):
        if not any(map(any, grid.head)):
            continue
        header_row, fit = find_header(grid.head)
        if source.header_row is not None or file.kind == "parquet":
            header_row = 1 if source.header_row is None else source.header_row
        table = Table(grid, header_row, file.name, source, run, stacked=of_records)
        rank = (fit if table.sample else 0, not grid.hidden)
        if rank > best_rank or not best:
            best, best_rank = [table], rank
        elif rank == best_rank:
            best.append(table)
    if not best:
        raise InputRefused(error("file_empty", "The file holds no data.", where=file.name))
    if len(best) > 1:
        names = listed([quoted(table.sheet or "") for table in best], most=20)
        message = f"The data could be on any of the sheets {names}. Say which sheet to read."
        offer(run, file.name, "sheet", [table.sheet or "" for table in best])
        raise InputRefused(error("sheet_needed", message, where=file.name))
    best[0].sheets = [grid.sheet for grid in grids if grid.sheet is not None]
    if not of_records and source.column is None:
        _refuse_uncalculated(best[0])
    return best[0]


def _refuse_uncalculated(table: Table) -> None:
    """Such a column does not look like numbers, so a reader that goes by the cells would take another for it."""
    for at, heading in enumerate(table.header if table.grid.marks.errors else ()):
        if 2 * sum(row[at] == UNCALCULATED for row in table.sample[:30]) >= len(table.sample[:30]) > 0:
            message = f"{NEVER_CALCULATED} If the values are in another column, say which."
            raise table.faults.refusal("formula_uncalculated", message, heading)


def _named(grids: Sequence[Grid], sheet: str | None, file: str) -> Sequence[Grid]:
    names = [grid.sheet for grid in grids if grid.sheet is not None]
    if sheet is None or not names:
        return grids
    if positions := positions_of(sheet, [name.strip() for name in names]):
        return [grids[position] for position in positions]
    message = f"There is no sheet {quoted(sheet)}. The workbook has {listed(list(map(quoted, names)), most=20)}."
    raise InputRefused(error("sheet_missing", message, where=file))


def _header_with(columns: Aliases, source: Source, head: list[list[str]]) -> tuple[int, int]:
    counts = [len(match_columns(row, columns, source.columns)) for row in head] if columns else [0]
    if max(counts):
        # A title may be one of our names too, but it stands in a shorter row.
        at = max(range(len(head)), key=lambda at: (counts[at], counts[at] and sum(map(bool, head[at]))))
        return at + 1, 1 + counts[at]
    return likely_header_row(head), 1


def find_columns(table: Table, columns: Aliases, *, required: Collection[str] = ()) -> dict[str, int]:
    """The position of each of our columns that the table has, going by the source's `columns` first, then by name."""
    chosen = table.source.columns
    found = match_columns(table.header, columns, chosen)
    has = f"The table has {listed([quoted(heading) for heading in table.header], most=30)}."
    problems = [
        f"There is no column {name!r} to map; ours are {listed(list(columns), most=40)}."
        for name in chosen
        if name not in columns
    ]
    problems += [
        f"There is no column {quoted(heading)}, which was given for {name}. {has}"
        for name, heading in chosen.items()
        if heading and name in columns and name not in found
    ]
    if missing := [name for name in required if name not in found and not chosen.get(name)]:
        problems.append(f"No column was found for {listed(missing, most=30)}. {has} Rename or map the columns.")
    problems += [
        f"Columns {listed(list(map(column_letters, positions)))} could each be {name}. Rename one, or map the column."
        for name, positions in found.items()
        if len(positions) > 1
    ]
    if problems:
        offer(table.run, table.file, "columns", list(columns))
        raise InputRefused(*(error("columns_needed", problem, where=table.where) for problem in problems))
    return {name: found[name][0] for name in columns if name in found}
