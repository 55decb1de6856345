"""Tables as people really have them: CSV, TSV, xlsx, xls and Parquet, also inside gzip and zip.

    COLUMNS = {"resource": ["project"], "quantity": ["qty", "count"], "installed": ["install date"]}

    table = open_table(source, run, COLUMNS)      # chooses the sheet, the separator, the encoding and the header row
    found = find_columns(table, COLUMNS, required=["resource", "quantity"])       # our name -> position
    cells = table.records(found.values())         # without empty rows, repeated headers, totals and statistics
    resources = cells[found["resource"]].strings()
    quantity = parse_numbers(cells[found["quantity"]], required=True)             # NaN where blank or faulty
    cells[found["quantity"]].fault("negative", "A quantity cannot be negative.", quantity < 0)
    installed = parse_dates(cells[found["installed"]])                            # datetime64[D], NaT where blank
    run.stop_on_errors()                          # every fault of the file at once

- `open_table` gives a source's one table, and `open_tables` one for each file in a zip. A `Table` has `header`,
  `keys` (the header, normalized), `has_header`, `preamble` (the rows above the header), `sample` (the first rows
  below it) and `where`. For other formats, `open_files` gives each `File` with its `kind` and its unpacked bytes,
  `open_sheets` its grids, and `choose_table` its table.
- `Table.records` is for a row to each thing. For a series, `Table.read` gives `Cells` without the totals at the foot,
  and `Table.batches` the same in pieces. Name the columns that you need, and under
  `coded` those that repeat, such as stamps and meter names. `Cells.rows` are numbered as a spreadsheet shows them.
- A `Column` has its `heading`, `rows`, `strings()`, `distinct()`, `blank()` and `fault(...)`.
- `parse_numbers`, `parse_dates`, `parse_times` and `parse_stamps` read a whole column in one spelling. They report
  what they cannot read as faults and go on, so call `run.stop_on_errors()` before using the values.
- `wall_to_utc` applies a time zone to one series' stamps, and `zone_named_in` finds a zone in a heading.
- A fault is one finding for all the rows of its kind, and a line for each row in `run.tables["faults"]`, from which
  `write_annotated` makes a copy of the table with a column of messages.
- What stops a file from being read at all raises `InputRefused`. `sources.QUESTIONS` says which option answers a code.
"""

from calculations.readers.tables.annotated import write_annotated
from calculations.readers.tables.cells import Cells, Column
from calculations.readers.tables.clocks import Placed, wall_to_utc, zone_named_in
from calculations.readers.tables.faults import Faults, row_list
from calculations.readers.tables.files import File, open_files
from calculations.readers.tables.headers import Aliases, match_columns, normalise
from calculations.readers.tables.numbers import parse_numbers
from calculations.readers.tables.opening import choose_table, find_columns, open_sheets, open_table, open_tables
from calculations.readers.tables.stamps import Stamps, distinct_stamps, parse_dates, parse_stamps, parse_times
from calculations.readers.tables.table import Table

__all__ = [
    "Aliases", "Cells", "Column", "Faults", "File", "Placed", "Stamps", "Table", "choose_table",
    "distinct_stamps", "find_columns", "match_columns", "normalise", "open_files", "open_sheets", "open_table",
    "open_tables", "parse_dates", "parse_numbers", "parse_stamps", "parse_times", "row_list", "wall_to_utc",
    "write_annotated", "zone_named_in",
]  # fmt: skip
