import pytest

from calculations.findings import InputRefused
from calculations.readers.fields import Field
from calculations.readers.sources import Source
from calculations.readers.typed_rows import read_rows
from calculations.run import Run

FIELDS = [
    Field("name", "Name", required=True, length=8),
    Field("mw", "MW", "number", unit="MW"),
    Field("month", "Month", "month"),
    Field("year", "Period", "year"),
    Field("firm", "Firm", "yes_no"),
]


def read(tmp_path, text, **options):
    (tmp_path / "t.csv").write_text(text)
    run = Run(tmp_path)
    try:
        return read_rows(Source(path="t.csv", **options), FIELDS, run)
    except InputRefused as refusal:
        return [(each.code, each.where) for each in (*run.findings, *refusal.findings) if each.severity == "error"]


@pytest.mark.parametrize("month", ["2026-07", "7/2026", "Jul 2026", "July-2026", "7/15/2026", "2026-07-01"])
def test_cells_are_read_as_people_write_them(tmp_path, month):
    assert read(tmp_path, f'Name,MW,Month,Period,Firm\n\'=A,"1,250.5",{month},2026-2027,Y\nB,,,,\n') == [
        {"name": "=A", "mw": "1250.500", "month": "2026-07-01", "year": "2026/27", "firm": True, "row": 2},
        {"name": "B", "mw": None, "month": None, "year": None, "firm": None, "row": 3},
    ]


@pytest.mark.parametrize(
    ("row", "code", "column"),
    [
        (",1,,,", "value_missing", "Name"),
        ("Much too long,1,,,", "too_long", "Name"),
        ("A,-1,,,", "out_of_range", "MW"),
        ("A,5%,,,", "not_a_number", "MW"),
        ("A,-,,,", "dash_unclear", "MW"),
        ("A,1,Soon,,", "not_a_date", "Month"),
        ("A,1,,2026,", "unknown_choice", "Period"),
        ("A,1,,,maybe", "unknown_choice", "Firm"),
    ],
)
def test_a_fault_names_its_row_and_column(tmp_path, row, code, column):
    assert read(tmp_path, f"Name,MW,Month,Period,Firm\nOK,2,,,\n{row}\n") == [
        (code, f"t.csv, row 3, column “{column}”")
    ]


def test_a_column_of_kilowatts_is_never_taken_for_megawatts(tmp_path):
    assert read(tmp_path, "Name,Size (kW)\nA,1500\n", columns={"mw": "Size (kW)"})[0][0] == "columns_needed"
