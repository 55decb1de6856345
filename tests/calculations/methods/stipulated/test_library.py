import pytest

from calculations.engine import calculate

OLD = {"Code": "L1", "Start Date": "2022-01-01", "End Date": "2023-12-31", "kW Savings": 0.04, "Source": "TRM 2022"}
OLD |= {"CF_Sum": 0.5, "CF_Win": 0.25, "RR_kW_Summer": 1}
NEW = OLD | {"Start Date": "2024-01-01", "End Date": "", "kW Savings": 0.02, "Source": ""}
ROW = {"resource": "R", "measure_code": "l1", "quantity": 100, "installation_date": "2023-12-31"}


@pytest.fixture
def deemed(value, write):
    return lambda *rows, **source: value(*rows, source=source, library=write("trm.csv", [OLD, NEW]))


def said(result, severity):
    return [(each.code, each.where) for each in result.findings if each.severity == severity]


def test_the_version_of_the_installation_date_fills_the_blanks(deemed):
    result = deemed(ROW, ROW | {"installation_date": "2024-01-01"}, saved_per="row")
    assert result.tables["measures"]["summer_kw"].tolist() == pytest.approx([2, 1])
    assert result.tables["measures"]["reference_document"].tolist() == ["TRM 2022", ""]
    assert said(result, "warning") == []


@pytest.mark.parametrize(
    ("own", "summer", "departs"),
    [
        ({"summer_cf": 1}, 4, True),
        ({"summer_cf": "50%"}, 2, False),
        ({"saved_kw": 4}, 2, False),
        ({"saved_kw": 6}, 3, True),
        ({"realization_rate": 0.5}, 1, True),
        ({"baseline_watts": 70, "installed_watts": 10}, 3, True),
    ],
)
def test_a_rows_own_value_stands(deemed, own, summer, departs):
    result = deemed(ROW | own, saved_per="row")
    assert result.values["summer_kw"] == pytest.approx(summer)
    assert [code for code, _ in said(result, "warning")] == ["library_departure"] * departs + [
        "library_departures"
    ] * bool(departs)


def test_each_row_without_a_version_is_refused_once(deemed):
    result = deemed(
        ROW | {"measure_code": "P9"}, ROW | {"installation_date": "2021-12-31"}, ROW | {"installation_date": ""}
    )
    assert said(result, "error") == [
        ("unknown_code", "m.csv, row 2, column “measure_code”"),
        ("no_version", "m.csv, row 3, column “installation_date”"),
        ("no_version", "m.csv, row 4, column “installation_date”"),
    ]


def test_a_library_is_read_by_itself_and_its_table_reads_again(write, tmp_path):
    result = calculate({"method": "read.library", "library": write("trm.csv", [OLD, NEW])}, tmp_path)
    assert [result.values[name] for name in ("codes", "versions", "effective_from")] == [1, 2, "2022-01-01"]
    assert said(result, "warning") == [("library_uncited", "trm.csv, row 3, column “Source”")]
    result.tables["library"].to_csv(tmp_path / "again.csv", index=False)
    again = calculate({"method": "read.library", "library": "again.csv"}, tmp_path)
    assert again.tables["library"].equals(result.tables["library"])


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"Start Date": "2023-12-31"}, "versions_overlap"),
        ({"End Date": "2023-06-01"}, "dates_reversed"),
        ({"Code": ""}, "value_missing"),
        ({"CF_Sum": 2}, "out_of_range"),
    ],
)
def test_a_faulty_library_is_refused(write, tmp_path, change, code):
    result = calculate({"method": "read.library", "library": write("trm.csv", [OLD, NEW | change])}, tmp_path)
    assert [each for each, _ in said(result, "error")] == [code]
