"""Paths, open files and DataFrames in place of a file's name."""

import gzip
import io
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from calculations.engine import calculate

HOURS = pd.date_range("2024-11-02", periods=72, freq="h", tz="America/New_York")
LOAD = pd.DataFrame({"kwh": np.random.default_rng(1).uniform(5, 9, 72).round(3)}, HOURS)
CSV = LOAD.to_csv(index_label="timestamp").encode()


def read(source, folder=None):
    return calculate({"method": "read.meter", "meter": source}, folder)


def errors(result):
    return [(each.code, each.where) for each in result.findings if each.severity == "error"]


def half_read():
    file = io.BytesIO(CSV)
    file.read(500)
    return file


SOURCES = {
    "a frame": lambda: LOAD,
    "under path": lambda: {"path": LOAD.rename(columns={"kwh": "load"}), "unit": "kW"},
    "a series": lambda: LOAD["kwh"],
    "a series without a name": lambda: {"path": LOAD["kwh"].rename(None), "unit": "kWh"},
    "in UTC, backward": lambda: LOAD.tz_convert("UTC")[::-1],
    "on the wall clock": lambda: LOAD.tz_localize(None),
    "stamps in a column": lambda: LOAD.reset_index(names="time").sample(frac=1, random_state=1),
    "stamps in both": lambda: LOAD.reset_index(names="time").set_index("time", drop=False),
    "stamps that end": lambda: LOAD.shift(freq="h").rename_axis("interval end"),
    "intervals": lambda: LOAD.set_axis(pd.IntervalIndex.from_arrays(HOURS, HOURS + pd.Timedelta(hours=1))),
    "periods": lambda: {"path": LOAD.tz_convert(None).to_period("h"), "timezone": "UTC"},
    "meter and time": lambda: pd.concat({"A1": LOAD}, names=["meter_id", "time"]),
    "nullable numbers": lambda: LOAD.convert_dtypes(),
    "parts": lambda: (LOAD[:30], io.BytesIO(LOAD[30:].to_csv(index_label="timestamp").encode())),
    "a file": lambda: io.BytesIO(CSV),
    "a packed file": lambda: {"path": io.BytesIO(gzip.compress(CSV))},
    "a file that is half read": half_read,
}


@pytest.mark.parametrize("form", SOURCES)
def test_every_form_gives_the_same_readings(form):
    result = read(SOURCES[form]())
    assert not errors(result)
    readings = result.tables["readings"]
    assert readings["start"].tolist() == HOURS.tolist()
    assert readings["kwh"].tolist() == pytest.approx(LOAD["kwh"].tolist())


def test_a_path_an_open_file_and_a_folder_as_text(tmp_path):
    (tmp_path / "m.csv").write_bytes(CSV)
    with (tmp_path / "m.csv").open("rb") as file:
        sources = (tmp_path / "m.csv", {"path": Path("m.csv")}, ["m.csv"], file, file)
        assert [len(read(each, str(tmp_path)).tables["readings"]) for each in sources] == [72] * 5
    with (tmp_path / "m.csv").open() as text:
        assert errors(read(text)) == [("bad_input", "meter")]
    assert errors(read(file)) == [("unreadable", "meter")]


def test_a_frame_is_checked_as_a_file_is_and_left_as_it_was():
    twice = pd.concat([LOAD, LOAD[3:4] + 1])
    request = {"method": "read.meter", "meter": {"path": twice}}
    assert errors(calculate(request)) == [("duplicates_needed", "<meter>, rows 5 and 74")]
    assert request["meter"]["path"] is twice
    assert list(twice.columns) == ["kwh"]
    assert [code for code, _ in errors(read(LOAD.rename(columns={"kwh": "load"})))] == ["unit_needed"]
    assert read(pd.DataFrame()).refused
    assert read(LOAD.mask(LOAD > 8.9)).values["series"][0]["missing"] == (LOAD["kwh"] > 8.9).sum() > 0


def test_a_frame_of_measures_in_a_scenario():
    lamps = {"resource": "A", "baseline_kw": 0.1, "installed_kw": 0.04, "summer_cf": 0.5, "winter_cf": 0.4}
    measures = pd.DataFrame(lamps | {"measure": ["LED", "Troffer"], "quantity": [100, 50], "account": [1200, None]})
    request = {"method": "stipulated", "programme": "pjm-ee", "measures": measures}
    change = {"leave_out": {"table": "measures", "where": {"account": "1200"}}, "reason": "Not found"}
    values = calculate({"method": "scenario", "request": request, "changes": [change]}).values
    assert (values["before"]["summer_kw"], values["after"]["summer_kw"]) == pytest.approx((4.5, 1.5))


def test_a_notebook_shows_values_findings_and_charts_and_text_stays_text():
    shown = read(pd.concat({"<b>A1</b>": LOAD.tz_localize(None)}, names=["meter_id", "time"]))._repr_html_()
    assert all(part in shown for part in ("total_kwh", "Eastern", "<svg", "&lt;b&gt;A1", "readings"))
    assert "<b>" not in shown
    assert "(refused)" in read("nowhere.csv")._repr_html_()


def test_the_manuals_example(tmp_path, monkeypatch, capsys):
    page = (Path(__file__).parents[2] / "docs/python.md").read_text()
    monkeypatch.chdir(tmp_path)
    exec("\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), {})
    assert f"```text\n{capsys.readouterr().out}```" in page
