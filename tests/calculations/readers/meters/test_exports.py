"""Each export that `exports.yaml` describes, in a small file of its shape."""

import pytest

from calculations.readers.meters.known import known_exports
from tests.calculations.readers.made import codes, inspect, lines, stamps, summary

USE = [7, 3, 9, 4, 8, 2]
HOURS, ENDS = stamps("2024-07-16", 6), stamps("2024-07-16 01:00", 6)
CLOCK = stamps("2024-07-16", 7, form="%H:%M")
SMT = "ESIID,USAGE_DATE,REVISION_DATE,USAGE_START_TIME,USAGE_END_TIME,USAGE_KWH,ESTIMATED_ACTUAL,"
SMT += "CONSUMPTION_SURPLUSGENERATION"


def same(text, count=6):
    return [text] * count


def hours_from(utc_hour, total=33, readings=6):
    return (readings, 60, f"2024-07-16T{utc_hour:02}:00:00Z", total)


EXPORTS = {
    "ENERGY STAR Portfolio Manager": (
        lines("Meter Name,Meter Type,Meter Consumption ID,Start Date,End Date,Usage/Quantity,Usage Units,Demand (kW)",
              ["Main", "Main", "Boiler"], ["Electric - Grid", "Electric - Grid", "Natural Gas"], "123",
              ["01/14/2022", "02/14/2022", "01/14/2022"], ["02/14/2022", "03/17/2022", "02/14/2022"], [900, 800, 50],
              ["kWh (thousand Watt-hours)"] * 2 + ["therms"], [4, 3, ""]),
        [(2, 44580, "2022-01-14T05:00:00Z", 1700)],
    ),
    "Smart Meter Texas": (
        lines(SMT, same("'1044", 12), same("07/16/2024", 12), same("07/17/2024 07:31:09", 12), CLOCK[:6] * 2,
              CLOCK[1:] * 2, USE + same(1), same("A", 12), same("Consumption") + same("Surplus Generation")),
        [hours_from(5), hours_from(5, 6)],
    ),
    "EDI 867 interval usage": (
        lines("Interval End,Quantity Qualifier,Quantity,UOM", ENDS,
              ["QD", "KA", "20", "QD", "87", "9H"], USE, same("KH")),
        [hours_from(4, 14, 3), hours_from(8, 10, 2)],
    ),
    "Niagara history": (
        "history:Site/Power\n\n"
        + lines("Timestamp,Trend Flags,Status,Value (kW)", stamps("2024-07-16", 6, form="%d-%b-%y %I:%M:%S %p CDT"),
                ["{start}", *same("{ }", 5)], ["{ok}", "{alarm}", '"{fault,stale}"', "{ok} @ def", "{down}", "{ok}"],
                USE),
        [hours_from(5, 16, 4)],
    ),
    "Campbell Scientific TOA5": (
        '"TOA5","Site","CR1000","1001"\nTIMESTAMP,RECORD,BattV_Min,PTemp_C,Pwr_Avg,Pwr_Max\n'
        + lines("TS,RN,Volts,Deg C,kW,kW\n,,Min,Avg,Avg,Max", ENDS, range(6), USE, USE, [*USE[:5], "NAN"], same(50)),
        [hours_from(4, 31, 5)],
    ),
    "EnergyPlus": (
        lines("Date/Time,InteriorLights:Electricity [J](Hourly),Electricity:Facility [J](Hourly)",
              [" 01/21  01:00:00", *(f" 07/{day}  {hour:02}:00:00" for day in (16, 17) for hour in (1, 2, 3))],
              same(5, 7), [kwh * 3.6e6 for kwh in [99, *USE]]),
        [hours_from(5)],
    ),
    "eQUEST hourly results": (
        "Office\nSimulated:  2025-Mar-03 10:15:00\neQUEST 3.65\n,,,Day,Var 1,Var 20\n"
        + lines("Month,Day,Hour,Type,Lighting end-use energy,Total end-use energy (kWh)", same(7), same(16),
                range(1, 7), same(3), same(1), USE),
        [hours_from(5)],
    ),
    "NYISO actual load": (
        lines("Time Stamp,Time Zone,Name,PTID,Load", HOURS, same("EDT"), same("WEST"), same(61752), USE),
        [hours_from(4, 33_000)],
    ),
    "SDG&E usage download": (
        "UOM,kWh\n" + lines("Meter Number,Date,Start Time,Duration,Consumption,Generation,Net", same(5),
                            same("7/16/2024"), CLOCK[:6], same(60), USE, same(1), [kwh - 1 for kwh in USE]),
        [hours_from(7), hours_from(7, 6)],
    ),
    "UtilityAPI intervals": (
        lines("meter_uid,interval_start,interval_end,interval_kWh,net_kWh,interval_timezone", same(6), HOURS, ENDS, USE,
              same(1), same("US/Pacific")),
        [hours_from(7)],
    ),
    "HOBOware": (
        "Plot Title: Pump\n" + lines('#,"Date Time, GMT-05:00","Power, kW (LGR S/N: 17)"', range(6), HOURS, USE),
        [hours_from(5)],
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", [export.name for export in known_exports()])
def test_a_known_export_is_read_unedited(tmp_path, name):
    content, expected = EXPORTS[name]
    result = inspect(tmp_path, content, year=2024)
    assert summary(result) == expected
    assert result.values["understood"][0]["export"] == name
    assert "columns_unused" not in codes(result)


@pytest.mark.parametrize("name", ["EnergyPlus", "eQUEST hourly results"])
def test_a_simulation_asks_for_its_year(tmp_path, name):
    assert codes(inspect(tmp_path, EXPORTS[name][0]), "error") == ["year_needed"]


def test_the_source_comes_before_the_description(tmp_path):
    result = inspect(tmp_path, EXPORTS["SDG&E usage download"][0], column="Net", timezone="UTC")
    assert summary(result) == [hours_from(0, 27)]


def test_an_interval_that_starts_as_the_clock_goes_back(tmp_path):
    starts, ends = ["01:00", "01:30", "02:00", "01:30", "02:00"], ["01:30", "02:00", "01:30", "02:00", "02:30"]
    result = inspect(tmp_path, lines("Date,Start Time,End Time,kWh", same("2024-11-03", 5), starts, ends, USE[:5]))
    assert summary(result) == [(5, 30, "2024-11-03T05:00:00Z", 31)]
    assert result.values["series"][0]["missing"] == 0


@pytest.mark.parametrize("form", ["%b-%y", "%B %Y", "%Y-%m", "%m/%Y", "%y-%b", "%Y%m", "%B"])
def test_months_in_their_usual_spellings(tmp_path, form):
    months = [stamps(f"2023-{month:02}-01", 1, form=form)[0] for month in range(1, 7)]
    result = inspect(tmp_path, lines("Month,kWh", months, USE), **({"year": 2023} if form == "%B" else {}))
    assert summary(result) == [(6, 43200, "2023-01-01T05:00:00Z", 33)]


def test_days_without_a_year_run_on_into_the_next(tmp_path):
    content = lines("Time,kWh", stamps("2023-12-31 21:00", 6, form="%m/%d %H:%M"), USE)
    assert inspect(tmp_path, content, year=2023).values["series"][0]["last_start"] == "2024-01-01T07:00:00Z"
