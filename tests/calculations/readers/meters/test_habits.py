"""One known series, written with a random mix of exports' habits, is read as that series or refused."""

import csv
import io
import os
import random
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from itertools import accumulate
from zoneinfo import ZoneInfo

import pytest

from calculations.findings import InputRefused
from calculations.readers.meters import read_meters
from calculations.readers.sources import QUESTIONS, Source
from calculations.run import Run

FILES = int(os.environ.get("MVPORTAL_FUZZ_EXAMPLES", 150))
ENERGY = {"kWh": 1, "KW Hours": 1, "kilowatt-hrs": 1, "Wh": 1e3, "MWh": 1e-3, "MJ": 3.6, "joules": 3.6e6}
POWER = {"kW": 1, "Watts": 1e3, "MW": 1e-3}
STATUSES = [
    ("Status", "{ok}", "{fault}", "{overridden}"),
    ("Reading quality", "Good", "Comm Fail", "Interpolated"),
    ("VEE Flag", "A", "M", "E"),
    ("Cond", "Valid", "Invalid", "Estimated"),
    ("Notes", "", "No data", "* This data was estimated"),
]
DIRECTIONS = [
    ("Flow Direction", "Forward", "Reverse"),
    ("CONSUMPTION_SURPLUSGENERATION", "Consumption", "Surplus Generation"),
    ("Ind", "D", "R"),
    ("Qty Qualifier", "QD", "87"),
    ("Kind", "Usage", "Generation"),
]


@dataclass
class Export:
    rng: random.Random
    minutes: int
    zone: ZoneInfo
    truth: dict
    """The first meter's delivered kWh, by start."""
    rows: list
    """Each has its `start` and `kwh`, and its cells by heading."""
    options: dict = field(default_factory=dict)
    answers: dict = field(default_factory=dict)
    """What a provider would say if asked."""
    estimated: set = field(default_factory=set)

    def column(self, heading, cell):
        for row in self.rows:
            row[heading] = cell(row)

    def copies(self, **cells):
        return [row | {"kwh": self.rng.uniform(1, 9)} | cells for row in self.rows]


def statuses(export):
    heading, good, bad, guessed = export.rng.choice(STATUSES)
    export.column(heading, lambda row: good)
    first, second, third = export.rng.sample(export.rows[2:-2], 3)
    first.update({heading: bad, "kwh": 0})
    second[heading] = guessed
    export.estimated.add(second["start"])
    del export.truth[first["start"]]
    if heading != "Notes" and export.rng.random() < 0.3:
        third.update({heading: "X9", "kwh": 77})
        del export.truth[third["start"]]
        export.answers["unknown_codes"] = "missing"


def register(export):
    rng = export.rng
    totals = list(accumulate((row["kwh"] for row in export.rows), initial=0))
    habit, at = rng.choice(["plain", "rolls over", "drops out", "exchanged"]), rng.randrange(5, len(export.rows) - 5)
    opening = 100_000 - totals[at] + 0.5 if habit == "rolls over" else 52_300
    for number, row in enumerate(export.rows):
        row["kwh"] = (opening + totals[number]) % 100_000 - 45_000 * (habit == "exchanged" and number >= at)
    export.rows[at]["kwh"] *= habit != "drops out"
    for number in [-1, *{"drops out": [at - 1, at], "exchanged": [at - 1]}.get(habit, [])]:
        del export.truth[export.rows[number]["start"]]
    export.answers["cumulative"] = True


def phases(export):
    heading, *names = export.rng.choice([("Phase", "A", "B", "C"), ("Leg", "L1", "L2", "L3")])
    shares = dict(zip(names, (0.5, 0.3, 0.2), strict=True))
    export.rows = [row | {heading: name, "kwh": row["kwh"] * shares[name]} for row in export.rows for name in names]


def directions(export):
    heading, delivered, received = export.rng.choice(DIRECTIONS)
    export.column(heading, lambda row: delivered)
    export.rows += export.copies(**{heading: received})


def gas(export):
    export.column("Service", lambda row: "Electric")
    export.rows += export.copies(Service="Natural Gas")


def second_meter(export):
    heading = export.rng.choice(["Meter", "meter_uid", "Logger SN", "Service Point ID", "Site Name"])
    export.column(heading, lambda row: "600101")
    export.rows += export.copies(**{heading: "600102"})


def times(export, *, instants):
    rng, length = export.rng, timedelta(minutes=export.minutes)
    day = rng.choice(["%Y-%m-%d", "%m/%d/%Y", "%d-%b-%y"])
    form = rng.choice(["start", "apart", "offset"] + ([] if instants else ["end", "short", "both", "period", "2400"]))

    def stamp(form, after=None):
        def cell(row):
            start = row["start"].astimezone(export.zone)
            return (start + after if after else start).strftime(form)

        return cell

    def military_end(row):
        start = row["start"].astimezone(export.zone)
        return "{:02}{:02}".format(*divmod(start.hour * 60 + start.minute + export.minutes, 60))

    start, end = stamp(f"{day} %H:%M"), stamp(f"{day} %H:%M", length)
    columns = {
        "start": {"Timestamp": start},
        "apart": {"Usage Date": stamp(day), "Revised": lambda row: "12/24/2024 07:23:09", "Time": stamp("%I:%M %p")},
        "offset": {"Time": stamp("%Y-%m-%dT%H:%M:%S%z")},
        "end": {"Interval End": end},
        "short": {"End Time": stamp(f"{day} %H:%M", length - timedelta(minutes=1))},
        "both": {"From": start, "To": end},
        "period": {"Period": lambda row: f"{start(row)} to {end(row)}"},
        "2400": {"Date": stamp(day), "Interval Ending": military_end},
    }
    for heading, cell in columns[form].items():
        export.column(heading, cell)
    if rng.random() < 0.5:
        export.column(rng.choice(["TZ", "interval_timezone", "Clock"]), lambda row: export.zone.key)
    else:
        export.options["timezone"] = export.zone.key


def values(export, *, energy):
    units = ENERGY if energy or export.rng.random() < 0.6 else POWER
    unit = export.rng.choice(list(units))
    factor, heading = units[unit] * (1 if units is ENERGY else 60 / export.minutes), f"Usage ({unit})"
    if export.rng.random() < 0.4:
        heading = export.rng.choice(["Value", "Usage/Quantity"])
        export.column(export.rng.choice(["UOM", "Usage Units", "Measured in"]), lambda row: unit)
    export.column(heading, lambda row: f"{row['kwh'] * factor:.10f}")


def written(seed):
    rng = random.Random(seed)
    minutes, zone = (
        rng.choice([15, 30, 60]),
        ZoneInfo(rng.choice(["America/New_York", "America/Chicago", "US/Pacific"])),
    )
    first = datetime(2024, *rng.choice([(7, 16), (1, 23), (3, 9), (11, 2)]), tzinfo=zone).astimezone(UTC)
    truth = {first + timedelta(minutes=minutes * at): rng.uniform(5, 20) for at in range(36 * 60 // minutes)}
    export = Export(rng, minutes, zone, truth, [{"start": start, "kwh": kwh} for start, kwh in truth.items()])
    is_register = rng.random() < 0.25
    for habit in [register] if is_register else [statuses, phases, directions, gas, second_meter]:
        if is_register or rng.random() < 0.35:
            habit(export)
    times(export, instants=is_register)
    values(export, energy=is_register)
    for heading in rng.sample(["Cost ($)", "Temp (F)", "Record No", "Voltage"], rng.randrange(3)):
        export.column(heading, lambda row: round(rng.uniform(1, 99), 1))
    if rng.random() < 0.3:
        export.rows.sort(key=lambda row: row["start"])
    if rng.random() < 0.2:
        export.rows.reverse()
    headings = [heading for heading in export.rows[0] if heading not in ("start", "kwh")]
    rng.shuffle(headings)
    text = io.StringIO()
    writer = csv.DictWriter(text, headings, extrasaction="ignore", delimiter=rng.choice(",\t"))
    text.write(rng.choice(["", "Usage report\n\n"]))
    writer.writeheader()
    writer.writerows(export.rows)
    return text.getvalue(), export


def read(folder, export):
    """As a provider would, who answers what they are asked. None where they are asked something else."""
    run = Run(folder)
    try:
        return read_meters([Source(path="m.csv", **export.options)], run)
    except InputRefused as refusal:
        errors = [each for each in (*refusal.findings, *run.findings) if each.severity == "error"]
        assert all(each.where.startswith("m.csv") for each in errors)
        asked = {QUESTIONS.get(each.code) for each in errors} & export.answers.keys()
        export.options |= {option: export.answers.pop(option) for option in asked}
        return read(folder, export) if asked else None


def test_a_series_survives_any_mix_of_habits(tmp_path):
    refused = []
    for seed in range(FILES):
        text, export = written(seed)
        (tmp_path / "m.csv").write_text(text)
        if (found := read(tmp_path, export)) is None:
            refused.append(seed)
            continue
        (series,) = [each for each in found if each.direction == "delivered" and each.id != "600102"]
        starts = [datetime.fromtimestamp(start, UTC) for start in series.starts.tolist()]
        assert starts == list(export.truth), (seed, text[:300])
        assert series.kwh.tolist() == pytest.approx(list(export.truth.values()), abs=1e-5), (seed, text[:300])
        assert {start for start, is_one in zip(starts, series.estimated, strict=True) if is_one} == export.estimated
    assert len(refused) <= FILES // 50, refused
