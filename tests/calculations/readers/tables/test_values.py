from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.engine import calculate
from calculations.findings import errors_among
from calculations.readers.tables import parse_dates, parse_numbers, parse_stamps, wall_to_utc, zone_named_in
from tests.calculations.readers.made import codes, column_of, table_of, write

NAN = float("nan")


@pytest.mark.parametrize(
    ("cells", "separator", "values"),
    [
        (["1,200", "7"], ",", [1200, 7]),
        (["1,200", "0,5"], ",", [1.2, 0.5]),
        (["1.200", "1.234,5"], ";", [1200, 1234.5]),
        (["1.200", "2.5"], ";", [1.2, 2.5]),
        (["1 234,5", "1\u202f000", "1'000"], ";", [1234.5, 1000, 1000]),
        (["66%", "0.5", "7.5 %"], ",", [0.66, 0.5, 0.075]),
        (["(12.5)", "−3", "4-", "$1,000.00", "+1e3", "１２"], ",", [-12.5, -3, -4, 1000, 1000, 12]),
        ([" - ", "NA", "#N/A", "", "1"], ",", [NAN, NAN, NAN, NAN, 1]),
    ],
)
def test_numbers(tmp_path, cells, separator, values):
    column, run = column_of(tmp_path, cells, separator)
    assert parse_numbers(column) == pytest.approx(values, nan_ok=True)
    assert not codes(run, "error")


@pytest.mark.parametrize(
    ("cells", "separator", "code"),
    [
        (["1,200", "7"], ";", "decimal_needed"),
        (["1.200", "7"], ";", "decimal_needed"),
        (["1,200", "7"], "\t", "decimal_needed"),
        (["1.5", "2.5", "1,5"], ",", "mixed_decimals"),
        (["1", "inf"], ",", "not_a_number"),
        (["1", "1e999"], ",", "not_a_number"),
        (["1", "12,34,5"], ",", "not_a_number"),
        (["1", "10²"], ",", "not_a_number"),
    ],
)
def test_doubtful_numbers_are_refused(tmp_path, cells, separator, code):
    column, run = column_of(tmp_path, cells, separator)
    parse_numbers(column)
    assert codes(run, "error") == [code]


@pytest.mark.parametrize(("decimal", "value"), [(".", 1200), (",", 1.2)])
def test_the_decimal_option_answers_the_question(tmp_path, decimal, value):
    assert parse_numbers(column_of(tmp_path, ["1,200"], ";", decimal=decimal)[0]).tolist() == [value]


@pytest.mark.parametrize(
    "text",
    [
        "2024-07-16 14:00", "2024-07-16T14:00:00.000", "7/16/2024 2:00 PM", "7/16/24 2 p.m.", "16.07.2024 14:00",
        "16-Jul-24 14:00", "Tuesday, July 16th, 2024 at 2:00\u202fPM", "16JUL2024 14:00:00", "2024/7/16 14:00",
        "202407161400", "20240716T140000", "07/16/2024 1400", "45489.5833333", "45489,58333", "16JUL2024:14:00:00",
        "Tue Jul 16 14:00:00 2024",
    ],
)  # fmt: skip
def test_spellings_of_one_stamp(tmp_path, text):
    column, run = column_of(tmp_path, [text])
    assert parse_stamps(column).wall.astype("datetime64[s]").tolist() == [datetime(2024, 7, 16, 14)]
    assert codes(run) in ([], ["dates_day_first"])


@pytest.mark.parametrize(
    "text",
    ["2024-07-16T18:00Z", "2024-07-16 14:00:00-04:00", "7/16/2024 1:00 PM EST", "2024-07-16 23:30+0530", "1721152800"],
)
def test_offsets(tmp_path, text):
    found = parse_stamps(column_of(tmp_path, [text])[0])
    assert (found.wall - found.offset).tolist() == [datetime(2024, 7, 16, 18, tzinfo=UTC).timestamp()]


@pytest.mark.parametrize("text", ["2/30/2024", "2024-07-16 25:00", "7/16/2024 14:00 PM", "July 2024", "0001-01-01"])
def test_impossible_dates(tmp_path, text):
    column, run = column_of(tmp_path, ["2024-07-16", text])
    assert parse_dates(column).tolist() == [date(2024, 7, 16), None]
    assert codes(run) == ["not_a_date"]


@pytest.mark.parametrize(
    ("cells", "options", "first", "finding"),
    [
        (["01/02/2024", "13/02/2024", "14/02/2024"], {}, "2024-02-01", "note"),
        (["01/02/2024", "13/02/2024"], {}, "2024-02-01", "warning"),
        (["01/02/2024", "01/03/2024"], {}, "2024-01-02", "note"),
        (["01/02/2024"], {}, "2024-01-02", "warning"),
        (["22-08-04", "22-08-05"], {}, "2022-08-04", "note"),
        (["01/02/2024", "02/02/2024"], {"date_order": "dmy"}, "2024-02-01", None),
        (["01/02/2024", "02/02/2024"], {}, None, "error"),
        (["01.02.2024"], {}, None, "error"),
        (["01/02/2024"], {"timezone": "Europe/Rome"}, None, "error"),
        (["01/02/2024", "01/03/2024", "13/04/2024", "01/05/2024"], {}, None, "error"),
    ],
)
def test_day_and_month_are_never_swapped_by_a_guess(tmp_path, cells, options, first, finding):
    column, run = column_of(tmp_path, cells, **options)
    found = parse_stamps(column).wall.astype("datetime64[s]")
    assert (run.findings[-1].severity if run.findings else None) == finding
    assert first is None or found[0] == np.datetime64(first)


@pytest.mark.parametrize("columns", [(0, 1), (1, 0)])
def test_a_date_that_shows_no_order_is_a_question_beside_a_column_that_has_the_day_first(tmp_path, columns):
    table, run = table_of(tmp_path, "Installed,Ends\n7/1/2024,30/6/2030\n")
    cells = table.read()
    for position in columns:
        parse_dates(cells[position])
    (question,) = errors_among(run.findings)
    assert (question.code, question.where) == ("date_order_needed", "m.csv, column “Installed”")


def test_daily_files_are_not_read_in_two_orders(tmp_path):
    days = [write(tmp_path, f"Time,kWh\n{day}/7/2024 0:00,1\n{day}/7/2024 1:00,1\n", f"{day}.csv") for day in (12, 13)]
    assert codes(calculate({"method": "read.meter", "meter": days}, tmp_path), "error") == ["date_order_needed"]
    answered = [{"path": day, "date_order": "dmy"} for day in days]
    (series,) = calculate({"method": "read.meter", "meter": answered}, tmp_path).values["series"]
    assert (series["first_start"], series["last_start"]) == ("2024-07-12T04:00:00Z", "2024-07-13T05:00:00Z")


@pytest.mark.parametrize(
    ("heading", "zone"),
    [
        ("Date Time, GMT-07:00", "Etc/GMT+7"),
        ("datetime_beginning_ept", "America/New_York"),
        ("TimestampUTC", "UTC"),
        ("Time (EST/EDT)", "America/New_York"),
        ("Test time", None),
    ],
)
def test_zones_in_headings(heading, zone):
    assert zone_named_in(heading) == zone


@settings(derandomize=True, max_examples=15, deadline=None)
@given(
    st.sampled_from(["America/New_York", "Europe/Rome", "Australia/Sydney", "Etc/GMT+5"]),
    st.integers(1995, 2040),
    st.sampled_from([30, 60]),
    st.sampled_from([1, -1]),
)
def test_a_year_of_clock_times_gives_back_its_instants(zone, year, minutes, direction):
    first = datetime(year, 1, 1, tzinfo=UTC)
    instants = [first + timedelta(minutes=step) for step in range(0, 365 * 1440, minutes)][::direction]
    wall = [moment.astimezone(ZoneInfo(zone)).replace(tzinfo=UTC).timestamp() for moment in instants]
    placed = wall_to_utc(np.array(wall, np.int64), zone)
    assert placed.utc.tolist() == [moment.timestamp() for moment in instants]
    assert not placed.skipped.any()
    assert not placed.alone.any()
