"""Workbooks that providers download and fill in."""
