"""A sheet is read as its author sees it."""

import random
from datetime import datetime

import pandas as pd
import pytest
import xlsxwriter

from calculations.engine import calculate
from calculations.readers.tables import match_columns, workbooks
from tests.calculations.readers.made import codes, inspect, summary, table_of, write

HEADER = ["resource", "measure", "quantity", "baseline_kw", "installed_kw", "summer_cf", "winter_cf"]
ROWS = [
    ["A", "LED", 100, 0.1, 0.04, 0.5, 0.4],
    ["A", "Fan", 10, 5, 3, 0.5, 0.4],
    ["A", "Sign", 200, 0.03, 0.01, 0.5, 0.4],
]
SUMMER_KW = 15


def sheet(folder, rows, *, merged=(), hidden=(), formulas=(), **options):
    with xlsxwriter.Workbook(folder / "m.xlsx", {"default_date_format": "m/d/yy h:mm", **options}) as book:
        page = book.add_worksheet()
        for area in merged:
            page.merge_range(area, "")
        for number, row in enumerate(rows):
            for at, cell in enumerate(row):
                if cell is not None:
                    page.write(number, at, cell)
        for number in hidden:
            page.set_row(number - 1, options={"hidden": True})
        for cell, formula, value in formulas:
            page.write_formula(cell, formula, None, value)
    return "m.xlsx"


def stipulated(folder, path):
    return calculate({"method": "stipulated", "programme": "pjm-ee", "measures": path}, folder)


def with_column(heading, *cells):
    return [[*HEADER, heading], *([*row, cell] for row, cell in zip(ROWS, cells, strict=True))]


def as_csv(folder, rows):
    return write(folder, "".join(",".join("" if cell is None else str(cell) for cell in row) + "\n" for row in rows))


def errors(result):
    return [(each.code, each.where.partition(", row")[2]) for each in result.findings if each.severity == "error"]


@pytest.mark.parametrize("block_cells", [8, 500_000])
def test_a_merged_cell_holds_for_each_row(tmp_path, monkeypatch, block_cells):
    monkeypatch.setattr(workbooks, "_BLOCK_CELLS", block_cells)
    rows = with_column("in_service_rate", 0.8, None, None)
    rows[2][0] = rows[3][0] = None
    result = stipulated(tmp_path, sheet(tmp_path, rows, merged=["A2:A4", "H2:H4"]))
    assert result.values["summer_kw"] == pytest.approx(SUMMER_KW * 0.8)
    assert "merged_cells" in codes(result, "note")


def test_a_figure_merged_across_holds_for_each_column(tmp_path):
    rows = [[*HEADER, "summer_interactive", "winter_interactive"], [*ROWS[0], 1.2]]
    values = stipulated(tmp_path, sheet(tmp_path, rows, merged=["H2:I2"])).values
    assert (values["summer_kw"], values["winter_kw"]) == pytest.approx((3.6, 2.88))


@pytest.mark.parametrize("saved_as", ["xlsx", "csv"])
@pytest.mark.parametrize(
    ("upper", "lower", "merged"),
    [
        (
            "Resource,Measure,Quantity,kW,,Coincidence factor,,Interactive factor,",
            ",,,Baseline,Installed,Summer,Winter,Summer,Winter",
            ["A1:A2", "B1:B2", "C1:C2", "D1:E1", "F1:G1", "H1:I1"],
        ),
        (",,,,,,,Interactive factor,", ",".join([*HEADER, "Summer", "Winter"]), ["H1:I1"]),
        (
            "Project,,,Load,,Factors,,,",
            ",".join([*HEADER, "Summer interactive", "Winter interactive"]),
            ["A1:C1", "D1:E1", "F1:I1"],
        ),
        (
            ",,,Baseline,Installed,Summer,Winter,Summer,Winter",
            "Resource,Measure,Quantity,kW,kW,CF,CF,Interactive,Interactive",
            [],
        ),
        (
            "Resource,Measure,Quantity,Baseline,Installed,Summer,Winter,Summer,Winter",
            ",,,kW,kW,CF,CF,interactive,interactive",
            [],
        ),
        ("Lighting claims,,,,,,,,", ",".join([*HEADER, "summer_interactive", "winter_interactive"]), ["A1:I1"]),
    ],
)
def test_headings_in_two_rows_are_read_together(tmp_path, upper, lower, merged, saved_as):
    header = [[cell or None for cell in row.split(",")] for row in (upper, lower)]
    rows = [*header, *([*row, 1.2, 0.8] for row in ROWS)]
    result = stipulated(
        tmp_path, sheet(tmp_path, rows, merged=merged) if saved_as == "xlsx" else as_csv(tmp_path, rows)
    )
    assert not result.refused, result.findings
    assert (result.values["summer_kw"], result.values["winter_kw"]) == pytest.approx((18, 9.6))


def test_a_mapping_by_the_lower_heading_still_finds_its_column(tmp_path):
    table, _ = table_of(tmp_path, ",,Factor,\nsite,kw,Summer,Winter\nS1,2,1,1\n", {"site": [], "kw": []})
    assert table.header == ["site", "kw", "Factor › Summer", "Factor › Winter"]
    assert match_columns(table.header, {"cold": []}, {"cold": "Winter"}) == {"cold": [3]}


def test_a_first_record_without_figures_is_no_heading(tmp_path):
    table, _ = table_of(tmp_path, "site,claimed,kw\nElm,pending,pending\nOak,2,3\n", {"site": [], "kw": []})
    assert table.records().rows.tolist() == [2, 3]


@pytest.mark.parametrize(
    ("cell", "code"),
    [("#N/A", "cell_error"), ("#REF!", "cell_error"), (" - ", "dash_unclear"), ("n/a", "not_a_number")],
)
def test_only_a_blank_takes_the_default(tmp_path, cell, code):
    result = stipulated(tmp_path, as_csv(tmp_path, with_column("in_service_rate", None, cell, 1)))
    assert errors(result) == [(code, " 3, column “in_service_rate”")]


@pytest.mark.parametrize("heading", ["leakage", "baseline_watts", "life_years"])
def test_a_dash_stands_where_it_can_mean_one_thing(tmp_path, heading):
    result = stipulated(tmp_path, as_csv(tmp_path, with_column(heading, "-", "–", None)))
    assert result.values["summer_kw"] == pytest.approx(SUMMER_KW)


@pytest.mark.parametrize(
    ("value", "code"), [("#N/A", "cell_error"), (0, "formula_uncalculated"), ("", "formula_uncalculated")]
)
def test_a_formula_without_a_value_is_refused(tmp_path, value, code):
    formulas = [("H2", "=8/10", 0.8), ("H3", "=VLOOKUP(B3,K:L,2,0)", value)]
    result = stipulated(tmp_path, sheet(tmp_path, with_column("in_service_rate", None, None, 1), formulas=formulas))
    assert errors(result) == [(code, " 3, column “in_service_rate”")]


def test_formulas_that_are_not_read_do_no_harm(tmp_path):
    rows = [*with_column("Rebate", "=C2*4", "=C3*4", "#N/A"), [None, None, "=SUM(C2:C4)"]]
    assert stipulated(tmp_path, sheet(tmp_path, rows)).values["summer_kw"] == pytest.approx(SUMMER_KW)


@pytest.mark.parametrize("formula", ["=SUM(B2:B3)", "=SUBTOTAL(9,B$2:B$3)", "=B2+B3"])
def test_a_formula_gives_a_total_away_whatever_its_name(tmp_path, formula):
    path = sheet(tmp_path, [["site", "kw"], ["S1", 2], ["S2", 4], ["S3"], ["S4", 9]], formulas=[("B4", formula, 6)])
    request = {"method": "sample.estimate", "columns": {"measured": "kw"}, "population": 10, "sample": path}
    assert calculate(request, tmp_path).values["total"] == pytest.approx(50)


@pytest.mark.parametrize("formulas", [2, 24])
def test_readings_that_were_never_calculated_are_neither_zeros_nor_gaps(tmp_path, formulas):
    rows = [[datetime(2024, 7, 16, hour), 8, f"=B{hour + 2}/4" if hour < formulas else 2] for hour in range(24)]
    result = inspect(tmp_path, path=sheet(tmp_path, [["Start", "Pulses", "kWh"], *rows]))
    assert codes(result, "error") == ["formula_uncalculated"]


def test_hidden_rows_count_with_a_warning(tmp_path):
    result = stipulated(tmp_path, sheet(tmp_path, [HEADER, *ROWS], hidden=[3, 9]))
    assert result.values["summer_kw"] == pytest.approx(SUMMER_KW)
    assert [each.where for each in result.findings if each.code == "hidden_rows"] == ["m.xlsx, sheet “Sheet1”, row 3"]


@pytest.mark.parametrize(
    ("cells", "kw"), [(["1,200", "0.1", "0.04"], 36), (["1.200", "0,1", "0,04"], 36), (["1,200", 0.1, "0,04"], 0.036)]
)
def test_numbers_as_text_take_the_mark_of_the_others(tmp_path, cells, kw):
    result = stipulated(tmp_path, sheet(tmp_path, [HEADER, ["A", "LED", *cells, 0.5, 0.4]]))
    assert result.values["summer_kw"] == pytest.approx(kw)


@pytest.mark.parametrize("stamps", [[44019.5, 44019.5 + 1 / 24], [datetime(2024, 7, 8, 12), datetime(2024, 7, 8, 13)]])
def test_a_workbook_that_counts_from_1904(tmp_path, stamps):
    path = sheet(tmp_path, [["Timestamp", "kWh"], *([stamp, 2] for stamp in stamps)], date_1904=True)
    assert summary(inspect(tmp_path, path=path)) == [(2, 60, "2024-07-08T16:00:00Z", 4)]


def test_nul_pads_a_cell_and_never_joins_its_digits(tmp_path):
    result = stipulated(tmp_path, as_csv(tmp_path, [HEADER, ["A\0B", "LED", "100\0", *ROWS[0][3:]]]))
    assert [(each["resource"], each["summer_kw"]) for each in result.values["resources"]] == [
        ("A\ufffdB", pytest.approx(3))
    ]
    assert "nul_character" in codes(result, "warning")
    result = stipulated(tmp_path, as_csv(tmp_path, [HEADER, ["A", "LED", "1\x000", *ROWS[0][3:]]]))
    assert codes(result, "error") == ["not_a_number"]


@pytest.mark.parametrize(("zone", "first"), [("UTC", "00"), ("America/Chicago", "05"), (None, "04")])
def test_parquet_readings_with_their_stamps_in_the_index(tmp_path, zone, first):
    index = pd.date_range("2024-07-15", periods=300, freq="15min", tz=zone)
    pd.DataFrame({"kwh": 1.125}, index).astype("float32").to_parquet(tmp_path / "m.parquet")
    assert summary(inspect(tmp_path, path="m.parquet")) == [(300, 15, f"2024-07-15T{first}:00:00Z", 337.5)]


def test_parquet_measures_and_their_damage(tmp_path):
    frame = pd.DataFrame(ROWS, [1, 5, 6], HEADER).assign(in_service_rate=[None, 1, 1]).astype({"resource": "category"})
    content = frame.to_parquet()
    assert stipulated(tmp_path, write(tmp_path, content)).values["summer_kw"] == pytest.approx(SUMMER_KW)
    chance, refusals = random.Random(1), 0
    for _ in range(30):
        at = chance.randrange(5, len(content))
        refusals += stipulated(
            tmp_path, write(tmp_path, content[:at] + chance.randbytes(2) + content[at + 2 :])
        ).refused
    assert 0 < refusals < 30
