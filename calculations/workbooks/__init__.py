"""Workbooks that providers download and fill in."""

from calculations.workbooks.measures import measures_workbook

__all__ = ["measures_workbook"]
