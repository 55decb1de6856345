import numpy as np
import pandas as pd
import pytest

from tests.calculations.methods.asking import codes, refusal
from tests.calculations.methods.loggers import made

TRUTHS = {name: made.office(seed) for seed, name in enumerate("ABCD")}
SHARES = {name: made.share_on(truth) for name, truth in TRUTHS.items()}


def said(result, code):
    return " ".join(each.message for each in result.findings if each.code == code)


def test_the_plain_mean_has_the_precision_of_a_sample_mean(study):
    shares = np.array(list(SHARES.values()))
    precision = 1.282 * shares.std(ddof=1) / 2 / shares.mean()
    values = study(made.plain(**TRUTHS)).values
    assert (values["summer_cf"], values["summer_precision"]) == pytest.approx((shares.mean(), precision))
    assert (values["winter_cf"], values["winter_precision"]) == (None, None)
    assert study(made.plain(**TRUTHS), population=16).values["summer_precision"] == pytest.approx(precision * 0.75**0.5)


def test_a_seasonal_peak_resource_takes_the_hours_of_high_system_load(study):
    truth = TRUTHS["A"]
    hours = truth.index[::60]
    peak = hours.day.isin([9, 10]) & hours.hour.isin(range(16, 21))
    load = pd.DataFrame({"time": hours, "MW": np.where(peak, 24_000, 15_000)})
    choice = {"resource_type": "seasonal_peak", "system_load": load, "summer_forecast_mw": 25_000}
    values = study(made.plain(A=truth), programme="isone", **choice).values
    assert values["summer_cf"] == pytest.approx(made.share_on(truth["2024-07-09":"2024-07-10"], range(16, 21)))


def test_a_clock_that_was_never_set_is_refused_until_those_days_are_cut_off(study):
    rows = made.plain(A=TRUTHS["A"]).replace("state\n", "state\nA,2001-01-01 00:00,on\n")
    assert "clock was reset" in refusal(study(rows))
    result = study(rows, adjustments=[{"logger": "A", "first_day": "2024-07-08"}])
    assert result.values["summer_cf"] == pytest.approx(SHARES["A"])


def test_one_logger_has_no_precision(study):
    result = study(made.plain(A=TRUTHS["A"]))
    assert result.values["summer_precision"] is None
    assert "no_precision" in codes(result)


def test_loggers_are_matched_by_serial_number_title_file_or_folder(study):
    files = {
        "1.csv": made.hobo_state(TRUTHS["A"], "Untitled", 10400001),
        "2.csv": made.hobo_state(TRUTHS["B"], "SITE_007 hallway", 10400002),
        "Site 70.csv": made.dent_transitions(TRUTHS["C"], "Lighting"),
        "Oak School/x.csv": made.hobo_state(TRUTHS["D"], "x", 10400004),
        "stray.csv": made.hobo_state(made.office(9), "Spare", 10400009),
    }
    sample = "Site Name,Logger S/N,Connected Watts\nMill,10400001,1000\n"
    sample += "Site 7,,2000\nSite 70,,3000\nOak School,,4000\nDepot,,500\n"
    result = study(files, sample)
    sites = {each["id"]: each["site"] for each in result.values["loggers"]}
    assert sites == {
        "Untitled": "Mill",
        "SITE_007 hallway": "Site 7",
        "Lighting": "Site 70",
        "x": "Oak School",
        "Spare": None,
    }
    assert result.values["summer_cf"] == pytest.approx(np.average(list(SHARES.values()), weights=[1, 2, 3, 4]))
    assert "“Spare”" in said(result, "logger_unmatched")
    assert "“Depot”" in said(result, "site_unlogged")

    matched = study(files, sample, adjustments=[{"logger": "Spare", "site": "Depot"}])
    assert matched.values["counted"] == 5
    assert not {"logger_unmatched", "site_unlogged"} & codes(matched)


def test_a_logger_that_fits_two_sites_is_given_to_neither(study):
    result = study(made.plain(**{"Mill and Depot": TRUTHS["A"], "Shop": TRUTHS["B"]}), "site\nMill\nDepot\nShop\n")
    assert result.values["summer_cf"] == pytest.approx(SHARES["B"])
    assert "“Depot” or “Mill”" in said(result, "logger_ambiguous")


def test_a_logger_left_out_keeps_its_row_and_its_effect_is_shown(study):
    result = study(made.plain(**TRUTHS), adjustments=[{"logger": "d", "left_out": "It fell off the fixture."}])
    assert result.values["summer_cf"] == pytest.approx(np.mean([SHARES[name] for name in "ABC"]))
    assert result.values["loggers"][3]["summer_cf"] == pytest.approx(SHARES["D"])
    assert "It fell off the fixture." in said(result, "logger_left_out")
    assert result.steps[-1].value == pytest.approx(np.mean(list(SHARES.values())))


def test_a_threshold_is_found_and_can_be_changed(study):
    levels = made.readings(TRUTHS["A"], 15, 10, 400)
    (found,) = study(made.hobo_levels(levels)).values["loggers"]
    assert 100 < found["threshold"] < 300
    result = study(made.hobo_levels(levels), adjustments=[{"logger": "Site", "threshold": 5}])
    assert result.values["summer_cf"] == 1
    assert "to 5 lux in place of" in said(result, "logger_adjusted")


def test_days_can_be_cut_off_and_a_clock_put_right(study):
    truth = TRUTHS["A"]
    change = {"logger": "A", "first_day": "2024-07-10", "last_day": "2024-07-16", "clock_shift_minutes": 60}
    result = study(made.plain(A=truth.shift(-1, "h")), adjustments=[change])
    assert result.values["summer_cf"] == pytest.approx(made.share_on(truth["2024-07-10":"2024-07-16"]))


@pytest.mark.parametrize(
    ("sample", "adjustment", "words"),
    [
        (None, {"logger": "Z", "left_out": "Lost"}, "no logger “Z”"),
        (None, {"logger": "A", "left_out": " "}, "left_out"),
        (None, {"logger": "A", "threshold": 3}, "takes no threshold"),
        ("logger\nA\n", {"logger": "B", "site": "Mill"}, "no site “Mill”"),
        ("logger\nX\nY\n", None, "No logger matches"),
        ("logger\nA\na\n", None, "listed once"),
        ("logger,connected_kw\nA,2\nB,\n", None, "A number is needed"),
        ("logger,connected_kw\nA,2\nB,0\n", None, "above zero"),
        ("logger,Fixture kW total\nA,2\nB,3\n", None, "may be each site's connected load"),
    ],
)
def test_refusals(study, sample, adjustment, words):
    assert words in refusal(study(made.plain(**TRUTHS), sample, adjustments=[adjustment] if adjustment else []))


def _sunlight(index):
    return np.sin(np.pi * (index.hour + index.minute / 60 - 5.6) / 14.8).to_numpy().clip(0)


def _export(kind):
    truth = made.office(7, days=21)
    levels, later = made.readings(truth, 15, 3, 400), slice("2024-07-18", None)
    match kind:
        case "always on":
            return made.hobo_levels(made.readings(truth, 15, 400, 400))
        case "always dark":
            return made.hobo_levels(made.readings(truth, 15, 3, 3))
        case "stuck later":
            truth[later] = True
        case "dimmer later":
            levels[later] *= 0.4
            return made.hobo_levels(levels)
        case "sun on the sensor":
            return made.hobo_levels(levels + 250 * _sunlight(levels.index))
        case "switched by the sun":
            truth[:] = _sunlight(truth.index) > 0.1
        case "a shop open every day":
            truth[:] = truth.index.hour.isin(range(9, 21))
        case "steady levels":
            return made.hobo_levels(levels)
        case "hourly readings":
            return made.hobo_levels(levels[::4])
    return made.hobo_state(truth)


@pytest.mark.parametrize(
    ("kind", "signs", "factor"),
    [
        ("an office", set(), None),
        ("steady levels", set(), None),
        ("a shop open every day", set(), 1),
        ("always on", {"stuck"}, 1),
        ("always dark", {"stuck"}, 0),
        ("stuck later", {"stuck", "moved"}, None),
        ("dimmer later", {"moved"}, None),
        ("sun on the sensor", {"daylight"}, None),
        ("switched by the sun", {"daylight"}, 1),
        ("hourly readings", {"coarse"}, None),
    ],
)
def test_signs(study, kind, signs, factor):
    result = study(_export(kind))
    (logger,) = result.values["loggers"]
    assert {sign["code"] for sign in logger["signs"]} - ({"unclear"} if signs else set()) == signs
    assert {f"logger_{code}" for code in signs} <= codes(result)
    assert factor is None or logger["summer_cf"] == factor
