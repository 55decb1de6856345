import io
from datetime import date

import openpyxl
import pytest

from calculations.engine import calculate
from calculations.readers.measures import COLUMNS
from calculations.workbooks.measures import measures_workbook

RESOURCES = [
    {"name": "=1+1", "zone": "BGE", "installation_period": "2022/23"},
    {"name": "Unused", "zone": "PECO", "installation_period": "2022/23"},
]
LAMPS = {"measure": "Lamp", "quantity": 100, "baseline_watts": 60, "installed_watts": 10, "summer_cf": 0.8}


@pytest.fixture
def workbook():
    return openpyxl.load_workbook(io.BytesIO(measures_workbook("pjm-ee", RESOURCES)))


def fill_in(workbook, row, cells):
    for name, value in cells.items():
        workbook["Measures"].cell(row, list(COLUMNS).index(name) + 1, value)


def upload(workbook, folder):
    workbook.save(folder / "m.xlsx")
    request = {"method": "stipulated", "programme": "pjm-ee", "measures": "m.xlsx", "resources": RESOURCES}
    return calculate(request, folder)


def test_a_filled_in_workbook_reads_back_without_a_finding(workbook, tmp_path):
    details = {"account": "007", "installation_date": date(2023, 1, 2), "baseline_type": "Standard"}
    fill_in(workbook, 5, LAMPS | details | {"winter_cf": 0.4})
    result = upload(workbook, tmp_path)
    assert result.findings == []
    assert result.values["resources"] == [
        {"resource": "=1+1", "summer_kw": pytest.approx(4), "winter_kw": pytest.approx(2), "rows": 1}
    ]
    (row,) = result.tables["measures"].itertuples()
    assert (row.row, row.zone, row.account, row.baseline_type) == (5, "BGE", "007", "standard")


def test_a_fault_is_placed_by_sheet_row_and_column(workbook, tmp_path):
    fill_in(workbook, 6, LAMPS)
    (finding,) = upload(workbook, tmp_path).findings
    assert finding.where == "m.xlsx, sheet “Measures”, row 6, column “Winter coincidence factor”"


@pytest.mark.parametrize(("programme", "resources"), [("pjm-ee", RESOURCES), ("isone", [])])
def test_an_untouched_workbook_is_told_so(tmp_path, programme, resources):
    workbook = openpyxl.load_workbook(io.BytesIO(measures_workbook(programme, resources)))
    assert [finding.code for finding in upload(workbook, tmp_path).findings] == ["no_rows"]


def test_a_newer_template_is_refused(workbook, tmp_path):
    fill_in(workbook, 5, LAMPS | {"winter_cf": 0.4})
    workbook["Measures"]["A2"] = "mvportal measures template, version 99"
    assert [finding.code for finding in upload(workbook, tmp_path).findings] == ["template_too_new"]


def test_every_column_has_help_and_names_are_never_formulas(workbook):
    rules = {rule.promptTitle: rule for rule in workbook["Measures"].data_validations.dataValidation}
    assert list(rules) == [column.label for column in COLUMNS.values()]
    assert rules["Resource"].formula1 == "Resources!$A$5:$A$6"
    assert (float(rules["Leakage"].formula1), float(rules["Leakage"].formula2)) == (0, 1)
    assert all(cell.data_type != "f" for sheet in workbook for row in sheet.iter_rows() for cell in row)
