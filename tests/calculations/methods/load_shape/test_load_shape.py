import numpy as np
import pandas as pd
import pytest

from tests.calculations.methods.asking import ask, codes, refusal

HOURS = pd.date_range("2017-01-01", periods=8760, freq="h")
RISING = (HOURS.hour.to_numpy() + 1) * np.where(HOURS.day_of_week < 5, 1.0, 0.5)
"""With this sum as the annual kWh, the hour that starts at h on a weekday has h + 1 kW."""


def load_shape(folder, shape, **inputs):
    if not isinstance(shape, pd.DataFrame):
        (folder / "shape.dat").write_text("\n".join(f"{share:.12e}" for share in shape))
        shape = "shape.dat"
    inputs = {"programme": "pjm-ee", "annual_kwh": RISING.sum(), "shape_year": 2017} | inputs
    return ask(folder, "load_shape", shape=shape, **inputs)


@pytest.mark.parametrize(("timezone", "summer_kw"), [("Etc/GMT+5", 15.5), ("America/New_York", 16.5), (None, 16.5)])
def test_the_shapes_clock_moves_the_summer_only(tmp_path, timezone, summer_kw):
    result = load_shape(tmp_path, RISING / RISING.sum(), timezone=timezone)
    assert result.values == pytest.approx({"summer_kw": summer_kw, "winter_kw": 14})
    assert (codes(result), "timezone_assumed" in codes(result, "note")) == (set(), timezone is None)


@pytest.mark.parametrize(
    "shape",
    [
        RISING.repeat(4),
        pd.DataFrame({"time": HOURS, "cooling": RISING}),
        pd.DataFrame({"hour": range(8760), "Share": RISING}),
        pd.DataFrame({"cooling": RISING, "time": HOURS.strftime("%b %d, %Y %H:%M"), "remarks": "typical"}),
        pd.DataFrame({"Date": HOURS.date, "Hour ending": HOURS.hour + 1, "cooling": RISING}),
        pd.DataFrame({"Month": HOURS.month, "Day": HOURS.day, "Hour": HOURS.hour, "cooling": RISING}),
    ],
)
def test_other_layouts_and_scales_give_the_same(tmp_path, shape):
    result = load_shape(tmp_path, shape)
    assert (result.values["summer_kw"], codes(result)) == (pytest.approx(16.5), {"shape_rescaled"})


def test_the_wrong_calendar_is_noticed(tmp_path):
    findings = load_shape(tmp_path, RISING / RISING.sum(), shape_year=2019).findings
    assert "starts on a Sunday" in findings[0].message


@pytest.mark.parametrize(
    ("shape", "year", "words"),
    [
        (RISING[1:], 2017, "8,759 values"),
        (RISING, 2024, "8,784 hours"),
        (0 * RISING, 2017, "add up to 0"),
        (pd.DataFrame({"time": HOURS, "share": RISING})[::-1], 2017, "even steps"),
        (pd.DataFrame({"share": RISING, "time": HOURS.strftime("%d-%b-%Y %H:%M")})[::-1], 2017, "even steps"),
        (pd.DataFrame({"hour": range(8760), "share": RISING}).sort_values("share"), 2017, "even steps"),
        (pd.DataFrame({"month": np.roll(HOURS.month, -151 * 24), "share": RISING}), 2017, "even steps"),
        (pd.DataFrame({"Hour": range(8760)}), 2017, "No column was found"),
        (pd.DataFrame({"cooling": RISING, "heating": RISING}), 2017, "heating"),
    ],
)
def test_a_shape_that_cannot_be_placed_is_refused(tmp_path, shape, year, words):
    assert words in refusal(load_shape(tmp_path, shape, shape_year=year))
