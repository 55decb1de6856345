import zipfile
from datetime import datetime, time

import pytest

from calculations.engine import calculate
from tests.calculations.readers.made import codes, inspect, lines, meters, stamps, summary, workbook, write

HOURS = stamps("2024-07-16", 24)
VALUES = [hour % 5 + 1 for hour in range(24)]
DAY = [(24, 60, "2024-07-16T04:00:00Z", sum(VALUES))]
DATES, CLOCK = ["7/16/2024"] * 24, [f"{hour}:00" for hour in range(24)]
ROW = ",".join(map(str, VALUES))


def across(form, numbers):
    return ",".join(form.format(number) for number in numbers)


@pytest.mark.parametrize(
    "content",
    [
        lines("timestamp,kWh", HOURS, VALUES),
        lines("Usage K Wh,When", VALUES[::-1], HOURS[::-1]),
        lines(",kW", HOURS, VALUES),
        lines("Read Date,Time,Return Fan kW", ["2024-08-01 10:22"] * 24, HOURS, VALUES),
        "Units: kWh\nPeak demand (kW),5\n" + lines("Time,Meter", HOURS, VALUES),
        lines("Channel,Time,Value", ["kWh"] * 24 + ["kVARh"] * 24, HOURS * 2, VALUES + [9] * 24),
        lines("Time,Energy (Wh),Cost,Temp (F)", HOURS, [value * 1000 for value in VALUES], VALUES, VALUES),
        lines("Interval End,kWh", stamps("2024-07-16 01:00", 24), VALUES),
        lines("Time,kWh", [f"7/16/2024 {hour}:00" for hour in range(1, 25)], VALUES),
        lines("Start,End,kWh", HOURS, stamps("2024-07-16 01:00", 24), VALUES),
        lines("time_utc,kWh", stamps("2024-07-16 04:00", 24), VALUES),
        lines("Time,TZ,kWh", stamps("2024-07-15 23:00", 24), ["EST"] * 24, VALUES),
        lines("epoch,kWh", range(1721102400, 1721188800, 3600), VALUES),
        lines("Date,Time,kWh", DATES, CLOCK, VALUES),
        lines("Date,Time,kWh", DATES, [*CLOCK[1:], "0:00"], VALUES),
        lines("Date,Time,kWh", DATES, range(100, 2500, 100), VALUES),
        lines("Date,Period,kWh", DATES, [f"{hour:02}:00-{hour + 1:02}:00" for hour in range(24)], VALUES),
        lines("Date,Hour,kWh", ["2024-07-16 00:00:00"] * 24, range(1, 25), VALUES),
        lines("Date,Hour,kWh", ["45489"] * 24, range(24), VALUES),
        lines("Date,Hour Ending,kWh", DATES, [f"{hour}:00" for hour in range(1, 25)], VALUES),
        lines("Year,Month,Day,Hour,kW", [2024] * 24, [7] * 24, [16] * 24, range(24), VALUES),
        "Name,A\nFrom,7/16/2024\nUnits,kWh\n\n"
        + lines("DATE,START TIME,END TIME,USAGE", DATES, CLOCK, [f"{hour}:59" for hour in range(24)], VALUES),
        "Plot Title: Pump\n"
        + lines('#,"Date Time, GMT-04:00","Power, kW (LGR S/N: 1)"', range(24),
                stamps("2024-07-16 00:00:02", 24, form="%m/%d/%y %I:%M:%S %p"), VALUES),
        lines("TIMESTAMP,RECORD,Pump_Avg\nTS,RN,kW", HOURS, range(24), VALUES),
        '"C","Hourly load"\n'
        + lines('"H","Date","Hour Ending","Load (kWh)"\n"H","Date","HE","kWh"', "D" * 24, DATES, range(1, 25), VALUES)
        + '"T","24 lines"\n',
        f"Date (kWh),{across('HE{}', range(1, 25))},Total\n7/16/2024,{ROW},70\n",
        f"Date,UOM,{across('{}', range(24))}\n7/16/2024,kW,{ROW}\n7/16/2024,kVARh,{ROW}\n",
        f"Usage in kWh\nDate,{across('{}:00', [*range(1, 24), 0])}\n7/16/2024,{ROW}\n",
        f"Date,{across('Hour {} kWh', range(1, 25))}\n7/16/2024,{ROW}\n",
    ],
    ids=lambda content: content[:40],
)  # fmt: skip
def test_one_day_in_many_layouts(tmp_path, content):
    assert summary(inspect(tmp_path, content)) == DAY


def test_a_headerless_file_needs_only_its_unit(tmp_path):
    assert summary(inspect(tmp_path, lines("", HOURS, VALUES).lstrip(), unit="kWh")) == DAY


def test_workbooks_hold_dates_and_times_as_their_own_types(tmp_path):
    long = [["Time", "kWh"], *([datetime(2024, 7, 16, hour), VALUES[hour]] for hour in range(24))]
    split = [["Date", "Time", "kWh"], *([datetime(2024, 7, 16), time(hour), VALUES[hour]] for hour in range(24))]
    wide = [["Date", "Unit", *map(time, range(24))], [datetime(2024, 7, 16), "kWh", *VALUES]]
    for rows in (long, split, wide):
        assert summary(inspect(tmp_path, path=workbook(tmp_path, {"Notes": [["About"]], "Data": rows}))) == DAY


def test_meters_by_row_or_by_column(tmp_path):
    by_row = lines("Account,Time,kWh", ["0042", "7"] * 24, sorted(HOURS * 2), [1, 2] * 24)
    by_column = lines("Time,0042 (kWh),7 (kWh),Total (kWh)", HOURS, [1] * 24, [2] * 24, [3] * 24)
    for content in (by_row, by_column):
        assert [(each.id, each.kwh.sum()) for each in meters(tmp_path, content)] == [("0042", 24), ("7", 48)]
        assert [each.kwh.sum() for each in meters(tmp_path, content, meter_id="7")] == [48]


def test_meters_numbered_like_hours_are_still_meters(tmp_path):
    content = lines(f"Time,{across('{}', range(1, 25))}", HOURS, [ROW] * 24)
    assert [each.id for each in meters(tmp_path, content, unit="kWh")] == [str(number) for number in range(1, 25)]


@pytest.mark.parametrize(
    "headings", ["kWh,kW", "Usage,Demand (kW)", "Baseline kW,Actual kW", "DA_DEMD,DEMAND", "Phase A kW,Phase B kW"]
)
def test_two_columns_that_fit_are_a_question(tmp_path, headings):
    result = inspect(tmp_path, lines(f"Time,{headings}", HOURS, [0] * 24, VALUES))
    assert codes(result, "error") == ["column_needed"]
    assert result.tables["choices"]["choice"].tolist() == headings.split(",")
    assert summary(inspect(tmp_path, column=headings.split(",")[1], unit="kW")) == DAY


@pytest.mark.parametrize(
    "content",
    [
        lines("Time,Export kWh,Import kWh,Net kWh", HOURS, [1] * 24, [3] * 24, [2] * 24),
        lines("Time,kWh Delivered,kWh Received", HOURS, [3] * 24, [-1] * 24),
        lines("Time,Direction,kWh", HOURS * 2, ["Received"] * 24 + ["Delivered"] * 24, [1] * 24 + [3] * 24),
    ],
)
def test_received_energy_is_its_own_series(tmp_path, content):
    assert [(each.direction, each.kwh.sum()) for each in meters(tmp_path, content)] == [
        ("delivered", 72),
        ("received", 24),
    ]


def test_received_energy_is_never_load(tmp_path):
    request = {"method": "window_average", "programme": "pjm-ee"}
    path = write(tmp_path, lines("Time,Export kWh", HOURS, [2] * 24))
    assert codes(calculate({**request, "meter": path}, tmp_path), "error") == ["no_delivered_energy"]
    mapped = {"path": path, "columns": {"delivered": "Export kWh"}}
    assert calculate({**request, "meter": mapped}, tmp_path).values["summer_kw"] == 2


def test_overlapping_downloads_in_an_archive_join_up(tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr("late.csv", lines("Time,Wh", HOURS[10:], [value * 1000 for value in VALUES[10:]]))
        archive.writestr("early.csv", lines("Time,kWh", HOURS[:12], VALUES[:12]))
        archive.writestr("gas.csv", lines("Time,Usage,Units", HOURS, VALUES, ["therms"] * 24))
        archive.writestr("readme.txt", "Thank you for your download.\nCall us for help.\n")
    result = inspect(tmp_path, path="all.zip")
    assert summary(result) == DAY
    assert codes(result, "warning") == ["member_skipped"] * 2


def test_a_file_without_a_name_is_not_added_to_a_named_one(tmp_path):
    named = write(tmp_path, "Meter Number:,0042\n" + lines("Time,kWh", HOURS[:12], VALUES[:12]), "a.csv")
    bare = write(tmp_path, lines("Time,kWh", HOURS[12:], VALUES[12:]), "b.csv")
    assert codes(calculate({"method": "read.meter", "meter": [named, bare]}, tmp_path), "error") == ["meter_id_needed"]
    sources = [named, {"path": bare, "meter_id": "0042"}]
    assert summary(calculate({"method": "read.meter", "meter": sources}, tmp_path)) == DAY


def test_a_register_is_not_summed(tmp_path):
    content = lines("Time,Register kWh", stamps("2024-07-16", 25), [5000 + sum(VALUES[:hour]) for hour in range(25)])
    assert codes(inspect(tmp_path, content), "error") == ["cumulative_needed"]
    assert summary(inspect(tmp_path, cumulative=True)) == DAY


def test_missing_codes_and_flags_are_not_values(tmp_path):
    content = lines("Time,kWh,Quality", HOURS[:4], [1, -9999, 0, 2], ["A", "A", "missing", "A"])
    assert summary(inspect(tmp_path, content)) == [(2, 60, "2024-07-16T04:00:00Z", 3)]


def test_intervals_numbered_within_the_hour(tmp_path):
    content = lines("Date,Hour Ending,Interval,kWh/h", DATES[:8], "11112222", "12341234", [4] * 8)
    assert summary(inspect(tmp_path, content)) == [(8, 15, "2024-07-16T04:00:00Z", 8)]


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (lines("Time,kWh,Multiplier", HOURS, VALUES, [40] * 24), "multiplier_ignored"),
        (lines("Time,kWh", [*HOURS[:-1], "2042-07-16 23:00"], VALUES), "stray_date"),
        (lines("Time,kWh", HOURS, [*VALUES[:-1], 9e6]), "spike"),
        (lines("Meter,Time,kWh", ["A"] * 99 + ["A."], stamps("2024-07-16", 100), [1] * 100), "few_readings"),
        ("kW\n" + lines("Time,Water Pump,Gym,Hall", HOURS, VALUES, VALUES, VALUES), "columns_skipped"),
    ],
)
def test_what_is_likely_a_slip_gets_a_warning(tmp_path, content, code):
    assert code in codes(inspect(tmp_path, content), "warning")


def test_all_faults_come_at_once(tmp_path):
    times, values = [*HOURS[:5], "soon", HOURS[4]], [1, "x", 1, "y", 1, 1, 2]
    result = inspect(tmp_path, lines("Time,Usage", times, values))
    assert set(codes(result, "error")) == {"not_a_number", "not_a_date", "unit_needed", "duplicates_needed"}
    errors = result.tables["faults"].query("severity == 'error'")
    assert sorted(errors["row"]) == [3, 5, 6, 7, 8]


def test_readings_above_the_header_are_not_dropped(tmp_path):
    content = lines("Time,kWh", HOURS[:6], VALUES[:6]) + lines("Stamp,kW", HOURS[6:], VALUES[6:])
    assert codes(inspect(tmp_path, content), "error") == ["header_needed"]
