"""Every column and row is used, known to be harmless, or named to the user."""

import zipfile

import pytest

from tests.calculations.readers.made import codes, inspect, lines, stamps, summary

USE = [7, 3, 9, 4, 8, 2, 6, 5]
HOURS = stamps("2024-07-16", 8)
TABLE = lines("Time,kWh", HOURS, USE)


def beside(heading, usual, odd=None):
    """The table with one more column, whose third row is odd."""
    return lines(f"Time,kWh,{heading}", HOURS, USE, [usual] * 2 + [usual if odd is None else odd] + [usual] * 5)


def totals(result):
    assert not result.refused, result.findings
    return [(each["id"], each["direction"], each["total_kwh"]) for each in result.values["series"]]


def test_the_account_and_the_assumptions(tmp_path):
    content = lines("Time,kWh,Cost,Source,Weather,Gym", HOURS, USE, USE, ["web"] * 8, ["Sunny", "Cloudy"] * 4, USE)
    (understood,) = inspect(tmp_path, content).values["understood"]
    assert [each["use"] for each in understood["account"]] == ["used"] * 2 + ["harmless"] * 2 + ["unused"] * 2
    assert [each["option"] for each in understood["assumptions"]] == ["timezone", "stamp", "column"]
    said = {each.code: each.message for each in inspect(tmp_path).findings if each.severity == "warning"}
    assert "“Weather”" in said["columns_unused"]
    assert "“Gym”" in said["column_assumed"]
    assert not codes(inspect(tmp_path, ignored=["Weather", "Gym"]), "warning")


@pytest.mark.parametrize(
    "column",
    [("Valid", "TRUE", "FALSE"), ("IsValid", 1, 0), ("Cond", "Good", "Comm Fail"),
     ("Reliability", "", "Out of service"), ("Fuel", "Electric", "Natural Gas"), ("Measure", "kWh", "kVARh"),
     ("Error", "N", "Y")],
)  # fmt: skip
def test_a_row_that_is_no_reading_is_left_out_with_a_warning(tmp_path, column):
    result = inspect(tmp_path, beside(*column))
    assert summary(result) == [(7, 60, "2024-07-16T04:00:00Z", 35)]
    assert [each.where for each in result.findings if each.severity == "warning"] == [
        f"m.csv, row 4, column “{column[0]}”"
    ]


@pytest.mark.parametrize("column", [("Quality", 192, 0), ("State", "OK", "XQ"), ("Status", "", "7")])
def test_an_unknown_status_is_a_question(tmp_path, column):
    assert codes(inspect(tmp_path, beside(*column)), "error") == ["unknown_codes_needed"]
    assert summary(inspect(tmp_path, unknown_codes="missing"))[0][3] == 35
    assert summary(inspect(tmp_path, unknown_codes="actual"))[0][3] == 44


@pytest.mark.parametrize(
    "column",
    [("Flow", "In", "Out"), ("Direction", "Q4"), ("TZ", "XYZ"), ("TZ", "US/Central", "US/Pacific"), ("Units", "Wh"),
     ("Units", "pulses"), ("Type", "C", "G"), ("Service", "Gas")],
)  # fmt: skip
def test_what_cannot_be_honored_is_refused_by_its_name(tmp_path, column):
    errors = [each for each in inspect(tmp_path, beside(*column)).findings if each.severity == "error"]
    assert f"“{column[0]}”" in errors[0].where


@pytest.mark.parametrize(
    ("content", "utc_hour"),
    [
        (beside("Time Zone", "(UTC-06:00) Central Time (US & Canada)"), 5),
        (beside("UTC Offset", -300), 5),
        (beside("Zone", "PDT"), 7),
        ("Time Zone: Mountain\n" + TABLE, 6),
        ("Time Zone,-8\n" + TABLE, 8),
        (TABLE.replace("Time", "Time (CT)"), 5),
        (beside("TZ", "-05:00").replace("Time", "Time UTC"), 0),
    ],
)
def test_the_clock_wherever_it_is_named(tmp_path, content, utc_hour):
    assert summary(inspect(tmp_path, content))[0][2] == f"2024-07-16T{utc_hour:02}:00:00Z"


def test_meters_in_different_zones(tmp_path):
    content = lines("Site,Time,kWh,TZ", "A" * 8 + "B" * 8, HOURS * 2, USE * 2, ["US/Central"] * 8 + ["US/Pacific"] * 8)
    assert [each[2][11:13] for each in summary(inspect(tmp_path, content))] == ["05", "07"]


def test_a_status_belongs_to_its_own_column(tmp_path):
    content = lines("Time,Gym kW,Gym Status,Hall kW,Hall Status", HOURS, USE, ["fault"] + ["ok"] * 7, USE, ["ok"] * 8)
    assert [each[2] for each in totals(inspect(tmp_path, content))] == [37, 44]
    assert [each[2] for each in totals(inspect(tmp_path, column="Hall kW"))] == [44]
    headings = ",".join(f"{hour}:00,QC" for hour in range(1, 25))
    assert totals(inspect(tmp_path, f"Date,{headings}\n2024-07-16,9,M{',2,A' * 23}\n", unit="kWh"))[0][2] == 46


def test_phases_add_up_where_all_are_there(tmp_path):
    content = lines("Time,Phase,kWh", (HOURS * 3)[:-1], ("A" * 8 + "B" * 8 + "C" * 7), (USE * 3)[:-1])
    result = inspect(tmp_path, content)
    assert (totals(result), codes(result, "warning")) == ([("", "delivered", 117)], ["phase_missing"])
    assert totals(inspect(tmp_path, content + lines("", HOURS, ["Total"] * 8, [20] * 8)))[0][2] == 160


def test_rows_that_a_column_tells_apart_are_never_merged(tmp_path):
    content = lines("Room,Meter,Time,kWh", ["Gym"] * 8 + ["Hall"] * 8, ["Main"] * 16, HOURS * 2, USE * 2)
    assert codes(inspect(tmp_path, content, duplicates="mean"), "error") == ["columns_needed"]
    assert [each[0] for each in totals(inspect(tmp_path, content.replace("Room", "Site")))] == [
        "Gym / Main",
        "Hall / Main",
    ]


@pytest.mark.parametrize(
    ("titles", "expected"),
    [
        (("Meter: 5", "Meter: 6"), [("5", "delivered", 44), ("6", "delivered", 44)]),
        (("Delivered", "Energy received"), [("", "delivered", 44), ("", "received", 44)]),
    ],
)
def test_a_title_holds_for_the_rows_below_it(tmp_path, titles, expected):
    assert totals(inspect(tmp_path, "".join(f"{title}\n{TABLE}\n" for title in titles))) == expected


def test_subtotals_and_titles_among_the_readings(tmp_path):
    later = lines("", stamps("2024-07-17", 8), USE)
    result = inspect(tmp_path, f"{TABLE}Daily total,44\nSouth Hall{later}")
    assert (totals(result)[0][2], codes(result, "warning")) == (88, ["title_row"])
    assert "mixed_sections" in codes(inspect(tmp_path, f"{TABLE}Now in Wh{later}"), "error")


@pytest.mark.parametrize(
    "content",
    [
        lines("Time,Max kW", HOURS, USE),
        lines("Time,House kWh,Hob kWh,Shed kWh", HOURS,
              [a + b for a, b in zip(USE, USE[::-1], strict=True)], USE, USE[::-1]),
        lines("", HOURS, USE, USE).lstrip(),
    ],
)  # fmt: skip
def test_a_column_that_may_not_be_the_load_is_a_question(tmp_path, content):
    assert codes(inspect(tmp_path, content, **({} if "W" in content else {"unit": "kW"})), "error") == ["column_needed"]


@pytest.mark.parametrize("content", [beside("Multiplier", 40), "Meter Multiplier:,40\n" + TABLE])
def test_a_multiplier_is_applied_when_asked(tmp_path, content):
    assert codes(inspect(tmp_path, content), "warning") == ["multiplier_ignored"]
    assert totals(inspect(tmp_path, apply_multiplier=True))[0][2] == 1760
    assert "multiplier_needed" in codes(inspect(tmp_path, cumulative=True), "error")


def test_a_stated_duration_is_not_stretched_to_the_next_stamp(tmp_path):
    assert summary(inspect(tmp_path, beside("Duration", "15 min").replace("kWh", "kW")))[0][1:4:2] == (15, 11)


@pytest.mark.parametrize(
    "file",
    [
        lambda at: (f"{at}.csv", lines(f'Time,"kWh (LGR S/N: {at})"', stamps(f"2024-0{at}-16", 8), USE)),
        lambda at: (f"site_{at}/log.csv", lines("Time,kWh", stamps(f"2024-0{at}-16", 8), USE)),
        lambda at: (f"{at}.csv", lines("Time,kWh", HOURS, [kwh + at for kwh in USE])),
    ],
)
def test_a_study_of_many_loggers_is_not_one_meter(tmp_path, file):
    with zipfile.ZipFile(tmp_path / "study.zip", "w") as archive:
        for at in (4, 5, 6):
            archive.writestr(*file(at))
    options = {"path": "study.zip", "duplicates": "mean"}
    assert codes(inspect(tmp_path, **options), "error") == ["separate_meters_needed"]
    assert len(totals(inspect(tmp_path, **options, separate_meters=True))) == 3
    assert len(totals(inspect(tmp_path, **options, separate_meters=False))) == 1
