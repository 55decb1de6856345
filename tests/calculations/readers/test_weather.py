import gzip
import random
from datetime import UTC, datetime

import numpy as np
import pytest

from calculations.engine import calculate
from calculations.findings import InputRefused
from calculations.readers.sources import Source
from calculations.readers.weather import read_weather
from calculations.run import Run
from tests.reference import reference_file

LCD = "STATION,DATE,REPORT_TYPE,HourlyDewPointTemperature,HourlyDryBulbTemperature,HourlyWindSpeed,REM\n"
GHCNH = "temperature|temperature_Quality_Code|temperature_Source_Code|wind_speed|wind_speed_Quality_Code\n"
ISD_LITE = (
    "2024 07 16 18   300   200 10110   270    50     2 -9999 -9999\n"
    "2024 07 16 19 -9999 -9999 -9999 -9999 -9999     0     0 -9999\n"
)


@pytest.fixture
def run(tmp_path):
    return Run(tmp_path)


@pytest.fixture
def read(run):
    def read(*texts, **options):
        for number, text in enumerate(texts):
            (run.folder / f"w{number}.csv").write_text(text, encoding="utf-8")
        return read_weather([Source(path=f"w{number}.csv", **options) for number in range(len(texts))], run)

    return read


def hours(station):
    """By hour in UTC."""
    starts = (f"{datetime.fromtimestamp(start, UTC):%m-%d %H}" for start in station.starts.tolist())
    return dict(zip(starts, station.temperature_f.round(2).tolist(), strict=True))


def refusal(read, run, text, **options):
    with pytest.raises(InputRefused) as refused:
        read(text, **options)
    return [finding.code for finding in (*refused.value.findings, *run.findings) if finding.severity == "error"]


@pytest.mark.parametrize(
    "text",
    [
        "time,Temperature (F)\n2024-07-16 14:00,86\n2024-07-16 15:00,95\n",
        "Temperature log\n\nZeit;Temp [°C]\n16.07.2024 15:00;35,0\n16.07.2024 14:00;30,0\n",
        "Date,Time,Temperature,Wind Chill\n7/16/2024,2:51 PM,86 °F,1\n7/16/2024,3:51 PM,95 °F,1\n",
        "Date,Hour Ending,Dry Bulb (F),Wet Bulb (F)\n7/16/2024,15,86,70\n7/16/2024,16,95,70\n",
        "year,month,day,hour,temp_f,temp_c\n2024,7,16,14,86,30\n2024,7,16,15,95,35\n",
        "valid (UTC),tmpf\n2024-07-16 18:00,86\n2024-07-16 19:00,95\n2024-07-16 20:00,M\n",
        '#,"Date Time, GMT-05:00","Temp, °F (LGR S/N: 1, LBL: C)"\n1,07/16/24 01:00 PM,86\n2,07/16/24 02:00 PM,95\n',
        "local time,stamp,OAT degC\n2024-07-16 11:00,2024-07-16T18:00Z,30\n2024-07-16 12:00,2024-07-16T19:00Z,35\n",
        "latitude,timezone\n41.9,GMT\n\ntime,temperature_2m (°C)\n2024-07-16T18:00,30\n2024-07-16T19:00,35\n",
        "Time zone:,America/Chicago\ntime,temp (F)\n2024-07-16 13:00,86\n2024-07-16 14:00,95\n",
        "time,Temp F,Wind,Wind Speed\n2024-07-16 14:00,86,NW,5 mph\n2024-07-16 15:00,95,W,Calm\n",
        "timestamp,temp (F)\n45489.583333,86\n45489.625,95\n45489.666667,-9999\n",
        "time,temp (F)\n2024-07-16 14:00,85\n2024-07-16 14:59,87\n2024-07-16 15:30,95\n2024-07-16 16:00,860\n",
    ],
)
def test_ordinary_tables_give_the_same_hours(read, text):
    assert hours(*read(text)) == {"07-16 18": 86, "07-16 19": 95}


def test_a_unit_is_enough_for_two_columns_without_a_header(read):
    assert hours(*read("2024-07-16 14:00,30\n2024-07-16 15:00,35\n", unit="C")) == {"07-16 18": 86, "07-16 19": 95}


def test_an_end_stamp_closes_the_hour_before(read):
    text = "time,temp (F)\n2024-07-16 14:30,80\n2024-07-16 15:00,82\n2024-07-16 15:30,90\n"
    assert hours(*read(text, stamp="end")) == {"07-16 18": 81, "07-16 19": 90}


def test_the_repeated_autumn_hour_is_told_apart_for_each_station(read):
    rows = [f"{name},2024-11-03 0{hour}:00,{degrees}" for hour, degrees in ((0, 50), (1, 49), (1, 48)) for name in "BA"]
    stations = read("\n".join(["station,time,temp F", *rows]))
    assert [station.id for station in stations] == ["B", "A"]
    assert hours(stations[1]) == {"11-03 04": 50, "11-03 05": 49, "11-03 06": 48}


def test_humidity_comes_from_the_dew_point_and_wind_becomes_mph(read, run):
    rows = "2024-07-16 14:00,30,20,,10\n2024-07-16 15:00,30,20,40,900\n2024-07-16 16:00,20,30,,0\n"
    (station,) = read("time,Temp (C),Dew point,RH,Wind speed (m/s)\n" + rows)
    assert station.humidity == pytest.approx([55.1, 40, np.nan], abs=0.1, nan_ok=True)
    assert station.wind_mph == pytest.approx([22.37, np.nan, 0], abs=0.01, nan_ok=True)
    assert run.tables["faults"]["row"].tolist() == [3, 4]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("time,temp\n2024-07-16 14:00,86\n", "unit_needed"),
        ("time,temp (C)\n2024-07-16 14:00,86\n2024-07-16 15:00,86\n2024-07-16 16:00,86\n", "unit_needed"),
        ("time,Roof temp (F),Yard temp (F)\n2024-07-16 14:00,86,80\n", "column_needed"),
        ("time,kWh\n2024-07-16 14:00,86\n", "column_needed"),
        ("date,temp (F)\n2024-07-16,86\n2024-07-17,86\n", "not_hourly"),
        ("time,temp (F)\n2024-03-10 01:00,40\n2024-03-10 02:00,40\n", "timezone_needed"),
        ("time,temp (F)\n2024-07-16 14:00,86\n2024-07-16 14:00,70\n", "duplicates_needed"),
        ("time,temp (F)\n2024-07-16 14:00,warm\n", "not_a_number"),
        ("time,temp (F)\n2024-07-16 14:00,NA\n", "no_temperatures"),
        ("year,month,day,hour,temp (F)\n2023,2,29,1,40\n", "not_a_date"),
        (ISD_LITE + "2024 07 16 20 30", "bad_line"),
    ],
)
def test_what_is_unclear_gets_a_question(read, run, text, code):
    assert refusal(read, run, text) == [code]


def test_files_of_one_station_are_joined(read):
    first, second = "time,temp (F)\n2024-07-16 14:00,86\n", "time,temp (C)\n2024-07-16 14:00,31\n2024-07-16 15:00,35\n"
    assert hours(*read(first, second, duplicates="first")) == {"07-16 18": 86, "07-16 19": 95}


def test_lcd_version_1_is_fahrenheit_in_standard_time(read, run):
    rows = [
        "72530094846,2024-07-16T12:51:00,FM-15,68,86,10,METAR KORD 161851Z 28009KT 30/20 A3003",
        "72530094846,2024-07-16T13:51:00,FM-15,*,120s,,",
        "72530094846,2024-07-16T23:59:00,SOD,,,,",
    ]
    (station,) = read(LCD + "\n".join(rows))
    assert (hours(station), station.wind_mph.tolist()) == ({"07-16 18": 86}, [10])
    assert run.tables["faults"][["row", "code"]].to_numpy().tolist() == [[3, "flagged_weather"]]


def test_lcd_version_2_is_celsius_and_never_keeps_daylight_saving(read):
    (station,) = read(LCD + "USW00094846,2024-07-16T12:51:00,FM-15,20,30,5,", timezone="America/Chicago")
    assert (hours(station), station.wind_mph.round(1).tolist()) == ({"07-16 18": 86}, [11.2])


@pytest.mark.parametrize(
    ("heading", "time"),
    [
        ("STATION|DATE|", "USW1|2024-07-16T{}:51:00|"),
        ("Station_ID|Year|Month|Day|Hour|Minute|", "USW1|2024|07|16|{}|51|"),
        ("STATION|Station_name|DATE|Year|Month|Day|Hour|Minute|", "USW1|X|2024-07-16T{0}:51:00|2024|07|16|{0}|51|"),
    ],
)
def test_ghcnh_leaves_out_what_failed_its_checks(read, heading, time):
    reports = {18: "30.0|1|223|5|", 19: "35|C|343|50|3", 20: "40|C|223||", 21: "40|7|343||"}
    (station,) = read(heading + GHCNH + "".join(f"{time.format(hour)}{report}\n" for hour, report in reports.items()))
    assert (station.id, hours(station)) == ("USW1", {"07-16 18": 86, "07-16 19": 95})
    assert station.wind_mph == pytest.approx([11.18, np.nan], abs=0.01, nan_ok=True)


@pytest.mark.parametrize(
    ("quality", "source", "is_used"),
    [
        ("9-Missing", "343", True),
        ("5", "343", True),
        ("5", "223", False),
        ("U", "335", True),
        ("U", "347", False),
        ("1.0", "345", True),
        ("s", "343", False),
    ],
)
def test_a_ghcnh_quality_code_means_what_its_source_says(read, quality, source, is_used):
    (station,) = read(f"DATE|{GHCNH}2024-07-16T18:00:00|30|1|223||\n2024-07-16T19:00:00|35|{quality}|{source}||\n")
    assert ("07-16 19" in hours(station)) == is_used


@pytest.mark.parametrize("text", [ISD_LITE, LCD + "725,2024-07-16T12:51:00,FM-15,68,86,10,\n" * 2])
def test_weather_given_for_a_meter_is_told_so(tmp_path, text):
    (tmp_path / "w.csv").write_text(text)
    (finding,) = calculate({"method": "read.meter", "meter": "w.csv"}, tmp_path).findings
    assert "weather file" in finding.message


def test_isd_lite_is_described_for_the_upload_page(tmp_path):
    (tmp_path / "725300-94846-2024.gz").write_bytes(gzip.compress(ISD_LITE.encode()))
    result = calculate({"method": "read.weather", "weather": "725300-94846-2024.gz"}, tmp_path)
    (station,), (understood,) = result.values["stations"], result.values["understood"]
    assert (station["id"], station["hours"], station["max_f"]) == ("725300", 1, 86)
    assert (understood["format"], understood["timezone"], understood["unit"]) == ("NOAA ISD-Lite", "UTC", "C")
    assert (result.charts[0].columns, result.charts[0].cells[0][13:16]) == (["2024-07-16"], [86, None, None])


SAMPLES = [
    "Date,Hour,Temp (F),RH,Wind mph\n7/16/2024,14,86,50,3\n7/16/2024,15,86,50,3\n",
    "station,year,month,day,hour,temp_c,dew point\nA,2024,7,16,14,30,20\n",
    LCD + "725,2024-07-16T12:51:00,FM-15,68,86,10,METAR KORD 161851Z 28009KT 30/20 A3003\n",
    ("DATE|" + GHCNH + "2024-07-16T18:00:00|30|1|223|5|\n").replace("|", ","),
    ",".join(ISD_LITE.split()[:12]),
]
JUNK = [
    "",
    "0",
    "-1",
    "24",
    "1e17",
    "nan",
    "-243.04",
    "1900-01-01 00:00",
    "2200-12-31 23:00",
    "²",
    '"',
    "\n",
    "temp",
    "x",
]


def test_a_damaged_file_is_read_or_refused_and_many_are_each(tmp_path):
    chance, refused = random.Random(1), []
    for sample in SAMPLES * 20:
        cells = sample.replace("\n", ",\n,").split(",")
        for _ in range(chance.randint(1, 2)):
            cells[chance.randrange(len(cells))] = chance.choice(JUNK)
        (tmp_path / "w.csv").write_text(",".join(cells).replace(",\n,", "\n"), encoding="utf-8")
        result = calculate({"method": "read.weather", "weather": "w.csv"}, tmp_path)
        refused.append(result.refused)
        assert result.refused or all(-80 <= each["min_f"] <= each["max_f"] <= 135 for each in result.values["stations"])
    assert 0.15 < np.mean(refused) < 0.85


@pytest.mark.parametrize(
    ("name", "first_start", "max_f"),
    [
        ("lcd_v1_ATL.csv", "2020-01-01T05:00:00Z", 76),
        ("lcd_v2_Lincoln.csv", "2023-01-01T06:00:00Z", 62),
        ("isdlite_ORD_725300-2017.gz", "2016-12-31T23:00:00Z", 95),
        ("hobo_hoboware.csv", "2022-08-04T16:00:00Z", 83),
    ],
)
def test_real_files(name, first_start, max_f):
    result = calculate({"method": "read.weather", "weather": str(reference_file(f"weather/{name}"))})
    (station,) = result.values["stations"]
    assert (station["first_start"], round(station["max_f"])) == (first_start, max_f)
