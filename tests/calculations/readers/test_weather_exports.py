"""Three days of one station's weather, as each service would give them."""

import math
from datetime import UTC, datetime, timedelta

import pytest

from calculations.engine import calculate

HOUR = timedelta(hours=1)
STARTS = [datetime(2023, 7, 11, 5, tzinfo=UTC) + HOUR * at for at in range(72)]
CELSIUS = [round(24 + 5 * math.cos((start.hour - 20) * math.pi / 12) + at / 50, 1) for at, start in enumerate(STARTS)]
REPORT = timedelta(minutes=51)


def lines(top, line, ahead=0):
    return "\n".join([top, *(line(t + HOUR * ahead, c) for t, c in zip(STARTS, CELSIUS, strict=True))]) + "\n"


def f(celsius):
    return round(celsius * 1.8 + 32, 2)


def epw_line(t, c):
    return f"{t.year},{t.month},{t.day},{t.hour + 1},60,?9,{c},99.9,60,{'0,' * 12}4.0{',0' * 13}"


EPW = "LOCATION,Field,PA,USA,TMY3,725,40,-76,-5.0,120\n" + "COMMENTS,x\n" * 6 + "DATA PERIODS,1,1,Data,Sunday,7/11,7/13"
POWER = "NASA/POWER Hourly Data\nDates (month/day/year): 07/11/2023 in {}\n-END HEADER-\nYEAR,MO,DY,HR,T2M,WS10M,WS50M"
FILES = {
    "EPW": lines(EPW, epw_line, -5),
    "TMY3": lines(
        '725,"FIELD",PA,-5.0,40,-76,120\nDate (MM/DD/YYYY),Time (HH:MM),Dry-bulb (C),Dry-bulb source,Wspd (m/s)',
        lambda t, c: f"{t:%m/%d/%Y},{t.hour + 1:02}:00,{c},A,4",
        -5,
    ),
    "NSRDB": lines(
        "Source,Location ID,Time Zone,Local Time Zone,Temperature Units\nNSRDB,9,0,-5,c\n"
        "Year,Month,Day,Hour,Minute,Temperature,Wind Speed,Fill Flag",
        lambda t, c: f"{t:%Y,%m,%d,%H},30,{c},4,{t.hour % 3}",
    ),
    "Open-Meteo": lines(
        "latitude,utc_offset_seconds,timezone\n40,-18000,America/New_York\n\n"
        "time,temperature_80m (°C),temperature_2m (°C),wind_speed_10m (km/h),wind_gusts_10m (km/h)",
        lambda t, c: f"{t:%Y-%m-%dT%H:%M},9,{c},14.4,30",
        -5,
    ),
    "NASA POWER": lines(POWER.format("UTC"), lambda t, c: f"{t:%Y,%m,%d,%H},{c},4,9"),
    "Iowa Environmental Mesonet": lines(
        "station,valid,tmpf,tmpc,sknt,gust", lambda t, c: f"MDT,{t + REPORT:%Y-%m-%d %H:%M},{f(c)},{c},7.775,M"
    ),
    "Meteostat": lines("time,temp (C),dwpt,rhum,wspd (km/h)", lambda t, c: f"{t:%Y-%m-%d %H:%M},{c},9,50,14.4"),
    "Synoptic (MesoWest)": lines(
        "# STATION: KMDT\nStation_ID,Date_Time,air_temp_set_1,wind_speed_set_1\n,,Celsius,m/s",
        lambda t, c: f"KMDT,{t + REPORT:%Y-%m-%dT%H:%M:%SZ},{c},4",
    ),
    "Campbell Scientific TOA5": lines(
        "TOA5,Roof\nTIMESTAMP,RECORD,PTemp_C,AirTC_Avg,WS_ms_Avg\nTS,RN,Deg C,Deg C,meters/second\n,,Smp,Avg,Avg",
        lambda t, c: f"{t + HOUR:%Y-%m-%d %H:%M:%S},1,40,{c},4",
        -4,
    ),
    "NOAA ISD": lines(
        "STATION,DATE,WND,TMP,DEW",
        lambda t, c: f'725,{t + REPORT:%Y-%m-%dT%H:%M:%S},"240,5,N,0040,5","{c * 10:+05.0f},5","+9999,9"',
    ),
    "NOAA ISD in lines": lines(
        "",
        lambda t, c: (
            f"010072511514711{t + REPORT:%Y%m%d%H%M}7+40196-076773FM-15+0095KMDT V0302405N00405"
            f"220005CN0160935N5{c * 10:+05.0f}5+01505101505ADDREM a, b"
        ),
    ),
    "NOAA ISD-Lite": lines("", lambda t, c: f"{t + HOUR:%Y %m %d %H} {c * 10:.0f} 150 10150 220 40 4 0 -9999"),
    "NOAA GHCNh": lines(
        "STATION,DATE,temperature,wind_speed", lambda t, c: f"USW00014711,{t + REPORT:%Y-%m-%dT%H:%M:%S},{c},4"
    ),
    "NOAA LCD of 2016": lines(
        "STATION,DATE,HOURLYDRYBULBTEMPF,HOURLYDRYBULBTEMPC,HOURLYWindSpeed",
        lambda t, c: f"WBAN:14711,{t + REPORT:%Y-%m-%d %H:%M},{f(c)},{c},8.948",
        -5,
    ),
    "table in local standard time": lines(
        "Date/Time (LST),Temp (°C),Temp Flag,Wind Spd (km/h),Wind Dir Flag",
        lambda t, c: f"{t:%Y-%m-%d %H:%M},{c},,14.4,{t.hour % 2}",
        -5,
    ),
    "table with a column of zones": lines(
        "time,tz,Zone,Temp (C),Wind (m/s)",
        lambda t, c: f"{t - HOUR * (4 + t.day % 2):%Y-%m-%d %H:%M},{['EDT', 'EST'][t.day % 2]},4,{c},4",
    ),
    "table with a column of units": lines(
        "time (UTC),Temperature,Units,Wind (m/s)",
        lambda t, c: f"{t:%Y-%m-%d %H:%M},{[f'{c},C', f'{f(c)},°F'][t.day % 2]},4",
    ),
    "table with units in its cells": lines(
        "time (UTC),Temperature,Wind (m/s)",
        lambda t, c: f"{t:%Y-%m-%d %H:%M},{f'{c} °C' if t.day < 13 else f'{f(c)} °F'},4",
    ),
}


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "w.csv").write_text(text, encoding="utf-8")
        return calculate({"method": "read.weather", "weather": {"path": "w.csv", **options}}, tmp_path)

    return read


def codes(result):
    return [finding.code for finding in result.findings]


@pytest.mark.parametrize("name", FILES)
def test_every_service_gives_the_same_hours(read, name):
    result = read(FILES[name])
    assert set(codes(result)) <= {"timezone_assumed", "columns_unused", "date_order_assumed"}
    hours = result.tables["readings"]
    assert name.startswith(result.values["understood"][0]["format"])
    assert hours["start"].tolist() == STARTS
    assert hours["temperature_f"].tolist() == pytest.approx(list(map(f, CELSIUS)))
    assert hours["wind_mph"].tolist() == pytest.approx([8.948] * 72, abs=0.001)


@pytest.mark.parametrize("name", ["EPW", "TMY3", "NSRDB", "Open-Meteo", "NASA POWER", "NOAA ISD"])
def test_a_clock_that_the_file_states_outweighs_the_zone_given(read, name):
    result = read(FILES[name], timezone="America/New_York")
    assert (result.tables["readings"]["start"][0], codes(result)) == (STARTS[0], ["options_not_applied"])


@pytest.mark.parametrize(
    "text",
    [
        lines("station,valid,tmpc", lambda t, c: f"MDT,{t:%Y-%m-%d %H:%M},{c}", -5),
        lines(POWER.format("LST"), lambda t, c: f"{t:%Y,%m,%d,%H},{c},4,9", -5),
        FILES["EPW"].replace(",-5.0,", ",,"),
    ],
    ids=["Mesonet", "POWER", "EPW"],
)
def test_a_service_whose_clock_is_in_doubt_asks(read, text):
    assert codes(read(text)) == ["timezone_needed"]
    assert read(text, timezone="Etc/GMT+5").tables["readings"]["start"].tolist() == STARTS


def test_a_typical_year_is_laid_on_the_year_given(read):
    stamps = [datetime(1996, 2, 28, 23), datetime(1996, 2, 29), datetime(1981, 3, 1)]
    text = "\n".join([EPW, *(epw_line(stamp, 5) for stamp in stamps)])
    assert "year_assumed" in codes(read(text))
    starts = read(text, year=2023).tables["readings"]["start"].tolist()
    assert starts == [datetime(2023, 3, 1, hour, tzinfo=UTC) for hour in (4, 5)]


@pytest.mark.parametrize(
    ("code", "hours", "found"), [("A", 72, []), ("7", 71, ["flagged_weather"]), ("8", 0, ["unknown_quality"])]
)
def test_isd_quality_codes(read, code, hours, found):
    result = read(FILES["NOAA ISD"].replace(',5","+9999', f',{code}","+9999', 1))
    assert (len(result.tables.get("readings", [])), codes(result)) == (hours, found)


def flagged(heading, usual, first):
    return lines(
        f"time (UTC),Temp (C),{heading}", lambda t, c: f"{t:%Y-%m-%d %H:%M},{c},{first if t == STARTS[0] else usual}"
    )


def test_a_flag_that_says_bad_leaves_its_value_out(read):
    assert read(flagged("Status", "OK", "Sensor fault")).tables["readings"]["start"].tolist() == STARTS[1:]


@pytest.mark.parametrize(
    ("heading", "role", "usual", "first"),
    [
        ("QC", "quality", "0", "3"),
        ("Unit", "unit", "C", "K"),
        ("Time zone", "timezone", "Mars", "Mars"),
        ("Parameter", "parameter", "TMP", "DEW"),
    ],
)
def test_a_column_that_cannot_be_honored_is_named_until_the_source_disowns_it(read, heading, role, usual, first):
    text = flagged(heading, usual, first).replace(" (UTC)", "")
    assert f"“{heading}”" in next(each.message for each in read(text).findings if each.severity == "error")
    assert not read(text, columns={role: ""}).refused


def test_every_column_is_accounted_for(read):
    result = read(lines("time (UTC),Temp (C),Pressure,Mode", lambda t, c: f"{t:%Y-%m-%d %H:%M},{c},1,a"))
    assert [each["use"] for each in result.values["understood"][0]["account"]] == ["used", "used", "harmless", "unused"]
    assert "“Mode”" in result.findings[0].message


@pytest.mark.parametrize(
    ("ahead", "degrees", "code", "words"),
    [
        (0, lambda t, c: f(c), "warm_nights", "7 p.m."),
        (5, lambda t, c: f(c), "warm_nights", "midnight"),
        (-4, lambda t, c: c, "unlikely_season", "25 °F in summer"),
        (-4, lambda t, c: 70, "steady_weather", "72 hours"),
        (-4, lambda t, c: c if (t.day, t.hour) == (12, 3) else f(c), "sudden_weather", "2 times"),
    ],
)
def test_nonsense_gets_a_warning(read, ahead, degrees, code, words):
    result = read(lines("time,Temp (F)", lambda t, c: f"{t:%Y-%m-%d %H:%M},{degrees(t, c)}", ahead))
    (doubt,) = (finding for finding in result.findings if finding.severity == "warning")
    assert (doubt.code, words in doubt.message) == (code, True)
