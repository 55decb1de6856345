"""Whatever is done to a file, reading it gives findings or a result, and a slip in one row spoils no other."""

import gzip
import os
import random
from datetime import datetime

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.calculations.readers.made import inspect, lines, stamps, workbook, write
from tests.calculations.readers.meters.test_habits import read, written

FUZZ = settings(
    derandomize=True,
    deadline=None,
    max_examples=int(os.environ.get("MVPORTAL_FUZZ_EXAMPLES", 120)),
    suppress_health_check=list(HealthCheck),
)
SEEDS = [
    lines("meter,timestamp,kWh,quality", "AAAABBBB", stamps("2024-11-03", 4, 30) * 2, range(8), "AEAMAAAA"),
    lines("Date,Start Time,End Time,Usage,Units", ["3/10/24"] * 3,
          ["0:00", "1:00", "3:00"], ["0:59", "1:59", "3:59"], "123", ["kW"] * 3),
    lines("Date,Hour Ending,MWh", ["11/03/2024"] * 4, ["01", "02", "02X", "03"], "1234"),
    lines("Year,Month,Day,Hour,Minute,kW", [2024] * 3, "777", "111", "000", [0, 15, 30], "123"),
    lines("From,To,Import kWh,Export kWh", stamps("2024-07-16", 3), stamps("2024-07-16 01:00", 3), "123", "010"),
    lines("Period,Phase,TZ,Multiplier,Register kWh", [f"7/16/2024 {hour}:00 - {hour}:59" for hour in range(4)] * 2,
          "AAAABBBB", ["US/Central"] * 8, [40] * 8, [990, 995, 0, 3] * 2),
    lines("Date/Time,Duration,Electricity:Facility [J](Hourly)", ["07/21 01:00:00", "01/01 01:00:00", "01/02 24:00:00"],
          ["Hour"] * 3, "123"),
    lines("Month,Flow,kWh", ["Jan-23", "Feb-23", "Mar-23"], "DRD", "123"),
    lines(f"Date,Unit,{','.join(f'HE{hour}' for hour in range(1, 26))}", ["2024-11-03"], ["kWh"], [",".join("1" * 25)]),
]  # fmt: skip
SLIPS = [
    "", "-", "0", "-1", "25", "99999", "1e308", "1,5", '"', "24:00", "1900-01-01", "2200-12-31 24:00", "45489.5",
    "2024-03-10 02:30", "2024-07-16T14:00Z", "1721152800", "Total", "kW", "Time", "\n", "\x00", "٣", "²", "é" * 50,
]  # fmt: skip
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "unit": st.sampled_from(["kW", "kWh"]),
        "stamp": st.just("end"),
        "timezone": st.sampled_from(["Etc/GMT+5", "Europe/Rome"]),
        "duplicates": st.sampled_from(["last", "mean"]),
        "cumulative": st.booleans(),
        "year": st.just(2024),
        "apply_multiplier": st.booleans(),
        "unknown_codes": st.just("missing"),
        "interval_minutes": st.sampled_from([1, 1440]),
        "header_row": st.integers(0, 3),
        "layout": st.sampled_from(["long", "meter_columns", "day_rows"]),
        "columns": st.dictionaries(
            st.sampled_from(["timestamp", "date", "time", "end", "hour", "minute", "year", "delivered", "meter_id"]),
            st.sampled_from(["", "Date", "timestamp", "kWh", "From", "Hour"]),
            max_size=2,
        ),
    },
)


def assert_sound(result):
    for series in result.values.get("series", []):
        assert series["readings"] > 0
        assert np.isfinite(series["total_kwh"])
    assert result.refused or result.values["series"]


@FUZZ
@given(
    st.sampled_from(SEEDS),
    st.lists(st.tuples(st.integers(0, 8), st.integers(0, 26), st.sampled_from(SLIPS)), max_size=4),
    st.just({}) | OPTIONS,
)
def test_changed_cells(tmp_path, seed, changes, options):
    rows = [line.split(",") for line in seed.splitlines()]
    for row, column, cell in changes:
        rows[row % len(rows)][column % len(rows[0])] = cell
    assert_sound(inspect(tmp_path, "\n".join(map(",".join, rows)), **options))


def test_a_slip_in_one_row_spoils_no_other(tmp_path):
    rng, files, unspoiled = random.Random(1), FUZZ.max_examples, 0
    for seed in range(files):
        text, export = written(seed)
        rows, separator = text.splitlines(), "\t" if "\t" in text else ","
        cells = rows[at := rng.randrange(5, len(rows))].split(separator)
        cells[rng.randrange(len(cells))] = rng.choice(SLIPS)
        write(tmp_path, "\n".join([*rows[:at], separator.join(cells), *rows[at + 1 :]]))
        if found := read(tmp_path, export):
            truth = {start.timestamp(): kwh for start, kwh in export.truth.items()}
            series = max(found, key=lambda each: (each.direction == "delivered", each.id != "600102", len(each.kwh)))
            right = np.isclose([truth.get(start, np.nan) for start in series.starts], series.kwh, atol=1e-5)
            # A register's reading bounds two intervals, and a rollover beside them may no longer be known for one.
            assert (~right).sum() <= 2, (seed, cells)
            assert right.sum() >= len(truth) - 3, (seed, cells)
            unspoiled += 1
    assert unspoiled > files // 4


@pytest.fixture(scope="module")
def packed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("seeds")
    rows = [["Time", "kWh"], *([datetime(2024, 7, 16, hour), hour] for hour in range(5))]
    text = SEEDS[0].encode()
    return [
        text,
        gzip.compress(text, mtime=0),
        SEEDS[1].encode("utf-16"),
        (folder / workbook(folder, {"A": rows})).read_bytes(),
    ]


@FUZZ
@given(st.integers(0, 3), st.lists(st.tuples(st.floats(0, 1), st.binary(max_size=3), st.integers(0, 3)), max_size=3))
def test_changed_bytes(tmp_path, packed, seed, changes):
    content = packed[seed]
    for share, inserted, removed in changes:
        at = int(share * len(content))
        content = content[:at] + inserted + content[at + removed :]
    assert_sound(inspect(tmp_path, content))
