import numpy as np
import pytest

from calculations.engine import calculate
from calculations.methods.regression.precision import Errors, margin_of
from tests.calculations.methods.regression.made import AFTER, HOURS, office, regress, spells, write_load, write_weather


def test_the_interval_holds_a_true_zero_about_four_times_in_five(tmp_path):
    random = np.random.default_rng(5)
    loads = {f"M{seed}": (office(seed) + spells(random, 4, 6))[:"2023"] for seed in range(40)}
    out = (HOURS.isocalendar().week % 4 == 0)[:"2023"].to_numpy(bool)
    request = {
        "method": "regression",
        "programme": "pjm-ee",
        "baseline": write_load(tmp_path / "kept.csv", {name: kw[~out] for name, kw in loads.items()}),
        "reporting": write_load(tmp_path / "out.csv", {name: kw[out] for name, kw in loads.items()}),
        "weather": write_weather(tmp_path / "weather.csv"),
    }
    meters = calculate(request, tmp_path).tables["meters"]
    held = [meters[f"{season}_kw"].abs() <= meters[f"{season}_margin_kw"] for season in ("summer", "winter")]
    assert np.mean(held) == pytest.approx(0.8, abs=0.1)


def test_spells_and_drift_widen_the_margin_beyond_noise_of_the_same_size(tmp_path):
    noise = np.random.default_rng(3).normal(0, 5, len(HOURS))
    wanders = {
        "noise": noise,
        "spells": spells(np.random.default_rng(3), 4, 5),
        "drift": np.linspace(0, 35, len(HOURS)),
    }
    meters = regress(tmp_path, {name: office() + kw - 30 * AFTER for name, kw in wanders.items()}).tables["meters"]
    margins = meters.set_index("meter").summer_margin_kw
    assert min(margins["spells"], margins["drift"]) > 3 * margins["noise"]


def test_a_season_that_the_baseline_never_saw_is_not_called_precise(tmp_path):
    result = regress(tmp_path, (office() - 30 * AFTER)[AFTER | (HOURS.month <= 5)])
    assert result.values["summer_margin_kw"] > 0.25 * result.tables["meters"].summer_predicted_kw[0]
    assert result.values["winter_margin_kw"] < 3


def test_errors_that_meters_share_do_not_average_away():
    one = Errors({1: 3.0, 2: -4.0}, {})
    assert margin_of([one]).scatter_kw == pytest.approx(5)
    assert margin_of([one, one]).scatter_kw == pytest.approx(10)
    assert margin_of([one, Errors({3: 12.0}, {})]).scatter_kw == pytest.approx(13)


def test_errors_that_cancel_earn_nothing():
    assert margin_of([Errors({1: 3.0}, {}), Errors({1: -4.0}, {})]).scatter_kw == pytest.approx(5)
