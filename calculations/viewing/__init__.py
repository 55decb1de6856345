"""Copies of tables and meter readings, as Parquet, from which a page takes a little at a time.

A worker writes each with `row_copies` or `meter_copies`. A page reads it with `rows` or `readings`.
"""
