import io

import pytest
from openpyxl import load_workbook

from calculations.engine import calculate
from calculations.workbooks.demand import registrations_workbook, sites_workbook
from tests.calculations.methods.made_loads import refusal

SITE = ["planned", "AEP", "Mill", "1 Dock Rd", "007", "large industrial", 900, 950, 800, "no"]
SEGMENT = ["AEP", "residential", 1000, 3, 0.5]


@pytest.fixture
def filled(tmp_path):
    def run(content, method, mark=None, **sheets):
        workbook = load_workbook(io.BytesIO(content))
        for name, row in sheets.items():
            workbook[name].append(row)
        if mark:
            workbook.worksheets[0]["A2"] = mark
        workbook.save(tmp_path / "filled.xlsx")
        upload = "sites_file" if method == "plan" else "registrations_file"
        return calculate({"method": f"pjm.dr.{method}", "year": "2024/25", upload: "filled.xlsx"}, tmp_path)

    return run


@pytest.mark.parametrize(
    ("sheets", "mw"),
    [({"Sites": SITE}, 0.8), ({"Segments": SEGMENT}, 0.5), ({"Sites": SITE, "Segments": SEGMENT}, 1.3)],
)
def test_a_plan_can_fill_either_sheet_or_both(filled, sheets, mw):
    result = filled(sites_workbook(), "plan", **sheets)
    assert result.values["planned_mw"] == pytest.approx(mw)
    assert result.findings == []


def test_a_fault_names_its_sheet_row_and_column(filled):
    result = filled(sites_workbook(), "plan", Segments=["AEP", "residential", 2.5, 3, 0.5])
    assert "sheet “Segments”, row 5, column “Customers”" in refusal(result)


def test_the_registrations_workbook_reads_back(filled):
    row = [1001, "North", "AEP", "Mill", "007", None, "FSL", 1000, 100, None, None, 1.1, 60]
    result = filled(registrations_workbook([{"name": "North"}]), "nominated", Registrations=row)
    assert result.values["registrations"] == [{"id": "1001", "resource": "North", "summer_kw": 890, "winter_kw": 0}]
    assert result.tables["registrations"][["account", "notice_minutes"]].to_numpy().tolist() == [["007", 60]]


def test_an_empty_workbook_is_refused(filled):
    assert "no site and no segment" in refusal(filled(sites_workbook(), "plan"))
    assert "no rows" in refusal(filled(registrations_workbook(), "nominated"))


def test_a_newer_template_is_refused(filled):
    result = filled(sites_workbook(), "plan", mark="mvportal demand resource template, version 99", Sites=SITE)
    assert "template version 99" in refusal(result)


def test_a_resources_name_stays_text():
    cell = load_workbook(io.BytesIO(registrations_workbook([{"name": "=1+1"}])))["Help"]["E5"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
