import pytest

from calculations.engine import calculate
from calculations.readers.sources import QUESTIONS, Source
from tests.calculations.readers.made import codes, inspect, lines, stamps, write

QUARTERS = stamps("2024-07-16 14:00", 8, 15)


def validate(folder, content, programme="isone", source=None, **inputs):
    meter = {"path": write(folder, content), **(source or {})}
    request = {"method": "meter.validate", "programme": programme, "meter": meter, "low_kw": 4, "high_kw": 100}
    return calculate({**request, **inputs}, folder)


def test_reading_says_what_was_understood(tmp_path):
    result = inspect(tmp_path, "Export\n" + lines("Meter,Interval End,kW,Temp", "A" * 8, QUARTERS, [8] * 8, [70] * 8))
    (understood,) = result.values["understood"]
    assert understood == {
        "file": "m.csv",
        "layout": "long",
        "sheet": None,
        "sheets": [],
        "header_row": 2,
        "headings": ["Meter", "Interval End", "kW", "Temp"],
        "columns": {"timestamp": "Interval End", "meter_id": "Meter"},
        "value_columns": ["kW"],
        "candidate_columns": ["kW", "Temp"],
        "unit": "kW",
        "unit_from": "file",
        "timezone": "America/New_York",
        "timezone_from": "assumed",
        "stamp": "end",
        "stamp_from": "file",
        "interval_minutes": 15,
        "rows": 8,
        "export": None,
        "account": [
            {"heading": "Meter", "use": "used", "note": "The meter's name"},
            {"heading": "Interval End", "use": "used", "note": "The time of the reading"},
            {"heading": "kW", "use": "used", "note": "The readings"},
            {"heading": "Temp", "use": "harmless", "note": "Not electric energy or power"},
        ],
        "assumptions": [{"option": "timezone", "message": result.findings[0].message}],
    }
    assert inspect(tmp_path, columns=understood["columns"]).values == result.values
    (chart,) = result.charts
    assert (chart.columns, chart.cells[0][13:16]) == (["2024-07-16"], [None, 8, None])


def test_every_question_has_an_option_that_answers_it():
    assert set(QUESTIONS.values()) <= set(Source.model_fields)


def test_every_value_is_classed(tmp_path):
    kwh, quality = [25, 25.01, 0, "", 1, 0.5, 5, 5], ["A"] * 6 + ["E", "E"]
    result = validate(
        tmp_path, lines("Time,kWh,Quality,Method", QUARTERS, kwh, quality, [""] * 6 + ["mean of 5 days", ""])
    )
    counts = {name: result.values[name] for name in ("high", "low", "zero", "missing", "actual", "estimated", "failed")}
    assert counts == {"high": 1, "low": 2, "zero": 1, "missing": 1, "actual": 5, "estimated": 2, "failed": 3}
    table = result.tables["readings"]
    assert table["class"].tolist() == ["actual"] * 3 + ["missing"] + ["actual"] * 2 + ["estimated"] * 2
    assert table["failed_check"].tolist() == ["", "high", "low", "", "", "low", "", ""]
    assert table["estimate_method"].tolist()[-3:] == ["", "mean of 5 days", "not stated"]
    assert "estimate_method_missing" in codes(result)
    assert (result.values["sum_check"], result.values["time_check"]) == (None, None)


@pytest.mark.parametrize(
    ("inputs", "sum_check", "time_check"),
    [
        ({"register_kwh": 100, "clock_error_seconds": -120}, True, True),
        ({"register_kwh": 99.9, "clock_error_seconds": 0}, False, True),
        ({"register_kwh": 104, "clock_error_seconds": -121}, True, False),
    ],
)
@pytest.mark.parametrize("programme", ["isone", "pjm-ee"])
def test_sum_and_time_checks(tmp_path, programme, inputs, sum_check, time_check):
    values = validate(tmp_path, lines("Time,kWh", QUARTERS, [12.75] * 8), programme, **inputs).values
    assert (values["sum_check"], values["time_check"]) == (sum_check, time_check)
    assert values["failed"] == (0 if sum_check and time_check else 8)


@pytest.mark.parametrize(
    ("programme", "confirmed", "failed"), [("isone", False, 1), ("isone", True, 0), ("pjm-ee", False, 0)]
)
def test_a_zero_fails_until_it_is_confirmed(tmp_path, programme, confirmed, failed):
    content = lines("Time,kWh", QUARTERS[:3], [2, 0, 2])
    assert validate(tmp_path, content, programme, {"zeros_confirmed": confirmed}, low_kw=0).values["failed"] == failed
