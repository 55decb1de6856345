import pytest

from tests.calculations.readers.made import codes, inspect, summary
from tests.reference import reference_file

STANDARD = {"timezone": "Etc/GMT+5"}


@pytest.mark.parametrize(
    ("name", "questions", "answers", "readings", "minutes"),
    [
        ("meters/building1retail.csv", ["timezone_needed"], STANDARD, 34_940, 15),
        ("meters/school_eload.csv", ["unit_needed", "timezone_needed"], {"unit": "kWh", **STANDARD}, 8747, 60),
        ("meters/enel_wide_96_columns.csv", ["unit_needed"], {"unit": "kWh"}, 2880, 15),
        ("meters/ucsd_tradestreet_battery.csv", ["unit_needed"], {"unit": "kW"}, 66_718, 15),
        ("meters/official_15min_eastern_dst.xml", [], {}, 1340, 15),
        ("markets/pjm_hrl_load_metered_RTO_2025.csv", [], {}, 8760, 60),
        (
            "markets/isone_2017_smd_hourly.xls",
            ["sheet_needed"],
            {"sheet": "ME", "column": "DEMAND", "unit": "MW", "timezone": "America/New_York"},
            2879,
            60,
        ),
    ],
)
def test_public_files_read_or_ask(name, questions, answers, readings, minutes):
    path = reference_file(name)
    assert codes(inspect(path.parent, path=path.name), "error") == questions
    assert summary(inspect(path.parent, path=path.name, **answers))[0][:2] == (readings, minutes)
