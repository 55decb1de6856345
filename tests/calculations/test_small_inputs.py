"""Memory follows the rows that are there, and every number has a bound."""

import gzip
import io
import zipfile
from typing import get_args

import numpy as np
import pandas as pd
import pytest
import xlsxwriter
from pydantic import ValidationError

from calculations import memory
from calculations.engine import calculate
from calculations.methods import load_method, method_names
from calculations.readers.tables import limits
from calculations.readers.tables.workbook_limits import checked
from calculations.requests import Inputs

DAY = [f"2024-07-16 {hour:02}:00" for hour in range(24)]


def codes(result):
    return [finding.code for finding in result.findings]


def test_a_row_from_a_clock_that_was_reset_is_counted_and_named_but_not_listed(tmp_path):
    times = [
        "1970-01-02 00:00",
        *(f"{time:%Y-%m-%d %H:%M}" for time in pd.date_range("2024-07-16", periods=96, freq="15min")),
    ]
    del times[50]
    rows = [f"m{meter},{time},5" for meter in range(20) for time in times]
    (tmp_path / "m.csv").write_text("\n".join(["meter,start,kWh", *rows]))
    request = {"method": "meter.validate", "programme": "isone", "meter": "m.csv", "low_kw": 0, "high_kw": 100}
    result = calculate(request, tmp_path)
    assert result.values["missing"] > 20 * 1_900_000
    assert result.tables["readings"]["class"].value_counts().to_dict() == {
        "actual": 20 * 96,
        "missing": 20,
        "estimated": 0,
    }
    assert "January 2, 1970" in next(each.message for each in result.findings if each.code == "gap_not_listed")


def workbook(*strays):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        for row, cells in enumerate([("start", "kWh"), *((time, 2) for time in DAY)]):
            sheet.write_row(row, 0, cells)
        for cell in strays:
            sheet.write(cell, "x")
    return content.getvalue()


def read(tmp_path, content):
    (tmp_path / "file").write_bytes(content)
    return calculate({"method": "read.meter", "meter": "file"}, tmp_path)


def test_stray_cells_beside_a_table_are_named_and_never_laid_out(tmp_path):
    content = workbook("XFD1500", "ZZZ3")
    result = read(tmp_path, content)
    assert result.values["series"][0]["total_kwh"] == 48
    assert "XFD1500" in next(each.message for each in result.findings if each.code == "stray_cells")
    assert b'r="XFD1500"' not in zipfile.ZipFile(io.BytesIO(checked(content, "file")[0])).read(
        "xl/worksheets/sheet1.xml"
    )


def test_a_stray_cell_far_below_a_table_is_refused_by_its_place(tmp_path):
    (finding,) = read(tmp_path, workbook("T1000000")).findings
    assert (finding.code, "row 1,000,000 and column T" in finding.message) == ("too_large", True)


@pytest.mark.parametrize("packing", ["gzip", "zip"])
def test_a_file_that_repeats_itself_is_not_unpacked_to_its_end(tmp_path, monkeypatch, packing):
    monkeypatch.setattr(limits, "FREELY_UNPACKED_BYTES", 1 << 20)
    table, packed = b"start,kWh\n" + b"2024-07-16 14:00,1.5\n" * 200_000, io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("m.csv", table)
    result = read(tmp_path, gzip.compress(table) if packing == "gzip" else packed.getvalue())
    assert "150 times its size" in result.findings[0].message


def test_work_past_its_budget_is_refused_in_words(tmp_path):
    def hoard(share, doing):
        held = []
        while len(held) < 2000:
            held.append(np.sqrt(np.arange(1 << 17, dtype=float)))

    (tmp_path / "m.csv").write_text("start,kWh\n" + "2024-07-16 14:00,1.5\n" * 400_000)
    with memory.budget(50):
        result = calculate({"method": "read.meter", "meter": "m.csv"}, tmp_path, progress=hoard)
    assert "more memory than the 50 MB" in next(each.message for each in result.findings if each.code == "too_large")


def models_in(annotation, seen):
    if isinstance(annotation, type) and hasattr(annotation, "model_fields") and annotation not in seen:
        seen.add(annotation)
        for field in annotation.model_fields.values():
            models_in(field.annotation, seen)
    for inner in get_args(annotation):
        models_in(inner, seen)
    return seen


def is_number(annotation):
    return annotation in (int, float) or (
        annotation is not list and any(each in (int, float) for each in get_args(annotation))
    )


def test_no_input_of_any_method_takes_an_absurd_number():
    models, tried = set(), 0
    for name in method_names():
        models_in(load_method(name).inputs, models)
    for model in (each for each in models if issubclass(each, Inputs)):
        for name, field in model.model_fields.items():
            for absurd in (1e308, -1e308, 10**400) if is_number(field.annotation) else ():
                with pytest.raises(ValidationError) as faults:
                    model.model_validate({field.alias or name: absurd})
                assert any(fault["loc"][:1] in ((field.alias or name,), ()) for fault in faults.value.errors()), name
                tried += 1
    assert tried > 200
