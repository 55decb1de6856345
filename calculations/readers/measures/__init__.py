"""Tables of efficiency measures: our workbook, or a provider's own tracking sheet."""

from calculations.readers.measures.columns import COLUMNS, MeasureColumn
from calculations.readers.measures.mapping import suggest_mapping
from calculations.readers.measures.reader import read_measures
from calculations.readers.measures.rows import report_rows, rows_where

__all__ = ["COLUMNS", "MeasureColumn", "read_measures", "report_rows", "rows_where", "suggest_mapping"]
