"""How fast meter files are read, beside bare reads of the same files. Exits with 1 if a target is missed.

    python benchmarks/reading.py [--meters 300] [--repeats 3] [--folder DIR] [--no-pandas]

Each run is a fresh process, timed after its imports, and the best of the repeats counts.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
import time
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import xlsxwriter
from pyarrow import csv
from python_calamine import CalamineWorkbook

from calculations.calendars.performance_hours import hours_between
from calculations.engine import calculate
from calculations.methods import load_method
from calculations.run import Run

YEAR = pd.date_range("2023-01-01", "2024-01-01", freq="15min", inclusive="left", tz="America/New_York")
WORKBOOK_ROWS = 200_000


def write_meters(path: Path, meters: int, *, gaps: bool = False) -> None:
    """With `gaps`, each meter lacks its own 0.2% of the rows, so that no two have the same stamps."""
    random = np.random.default_rng(1)
    stamps = pa.array([f"{at.month}/{at.day}/{at.year} {at.hour}:{at.minute:02}" for at in YEAR])
    with path.open("wb") as target:
        target.write(b"meter_id,timestamp,kwh\n")
        for meter in range(meters):
            kwh = random.gamma(4, 5, len(YEAR)).round(3)
            table = pa.table([pa.repeat(f"M{meter:05}", len(YEAR)), stamps, kwh], ["meter", "stamp", "kwh"])
            table = table.filter(random.random(len(YEAR)) > 0.002) if gaps else table
            csv.write_csv(table, target, csv.WriteOptions(include_header=False, quoting_style="none"))


def write_workbook(path: Path) -> None:
    random, stamps = np.random.default_rng(1), YEAR.tz_localize(None).to_pydatetime()
    with xlsxwriter.Workbook(path, {"default_date_format": "m/d/yyyy h:mm"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["meter_id", "timestamp", "kwh"])
        for row, kwh in enumerate(random.gamma(4, 5, WORKBOOK_ROWS).round(3)):
            sheet.write_row(row + 1, 0, [f"M{row // len(YEAR):05}", stamps[row % len(YEAR)], kwh])


def bare_pyarrow(path: Path) -> float:
    return sum(batch.num_rows for batch in csv.open_csv(path))


def bare_calamine(path: Path) -> float:
    return len(CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python())


def plain_pandas(path: Path) -> float:
    """The same summer figure as one would first write it, with no checks."""
    table = pd.read_csv(path, parse_dates=["timestamp"])
    hourly = table.groupby(["meter_id", table["timestamp"].dt.floor("h")])["kwh"].sum().reset_index()
    hours = hours_between(Run().rules("pjm-ee")["summer_hours"], date(2023, 1, 1), date(2023, 12, 31))
    summer = pd.to_datetime(hours, unit="s", utc=True).tz_convert(YEAR.tz).tz_localize(None)
    return hourly[hourly["timestamp"].isin(summer)].groupby("meter_id")["kwh"].mean().sum()


def window_average(path: Path) -> float:
    return calculate({"method": "window_average", "programme": "pjm-ee", "meter": str(path)}).values["summer_kw"]


READERS = {reader.__name__: reader for reader in (bare_pyarrow, bare_calamine, plain_pandas, window_average)}


def peak_mb() -> float:
    """From Linux's own record, since getrusage would report the parent's peak if that is higher."""
    return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024


def run_once(reader: str, path: Path) -> None:
    load_method("window_average")
    Run().rules("pjm-ee")
    start = time.perf_counter()
    value = READERS[reader](path)
    seconds = time.perf_counter() - start
    print(json.dumps({"seconds": seconds, "peak_mb": peak_mb(), "value": value}))


def measure(path: Path, readers: list[str], repeats: int) -> list[dict[str, float]]:
    """The readers take turns, so that a busy moment does not fall on one of them alone."""
    command = [sys.executable, __file__, "--once"]
    runs = [[json.loads(subprocess.check_output([*command, each, path])) for each in readers] for _ in range(repeats)]
    best = [min(own, key=lambda run: run["seconds"]) for own in zip(*runs, strict=True)]
    for reader, run in zip(readers, best, strict=True):
        print(f"{path.name:<22}{reader:<16}{run['seconds']:7.2f} s{run['peak_mb']:7.0f} MB")
    return best


def holds(what: str, figure: float, most: float) -> bool:
    print(f"{'ok  ' if figure <= most else 'MISS'} {what}: {figure:.3g} (at most {most:g})")
    return figure <= most


def compare(folder: Path, meters: int, repeats: int, *, with_pandas: bool) -> bool:
    small, large, gappy = (folder / f"{name}.csv" for name in ("30_meters", f"{meters}_meters", f"{meters}_with_gaps"))
    workbook = folder / "200000_rows.xlsx"
    for path, count in ((small, 30), (large, meters), (gappy, meters)):
        if not path.exists():
            write_meters(path, count, gaps=path == gappy)
    if not workbook.exists():
        write_workbook(workbook)
    (few,) = measure(small, ["window_average"], repeats)
    bare, ours = measure(large, ["bare_pyarrow", "window_average"], repeats)
    bare_gappy, ours_gappy = measure(gappy, ["bare_pyarrow", "window_average"], repeats)
    bare_book, book = measure(workbook, ["bare_calamine", "window_average"], repeats)
    results = [
        holds("time over a bare pyarrow read", ours["seconds"] / bare["seconds"], 3),
        holds("the same with gaps", ours_gappy["seconds"] / bare_gappy["seconds"], 3),
        holds("peak memory in MB", max(ours["peak_mb"], ours_gappy["peak_mb"]), 1000),
        holds("time for each row, over that at 1M rows", ours["seconds"] / meters / (few["seconds"] / 30), 1.25),
        holds("time over a bare calamine read", book["seconds"] / bare_book["seconds"], 2),
    ]
    if with_pandas:
        (plain,) = measure(large, ["plain_pandas"], 1)
        results.append(holds("time over plain pandas", ours["seconds"] / plain["seconds"], 0.2))
        results.append(holds("relative difference from pandas' figure", abs(ours["value"] / plain["value"] - 1), 1e-9))
    return all(results)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--meters", type=int, default=300)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--folder", type=Path, help="keep the made files here, and use them again")
    parser.add_argument("--no-pandas", action="store_true", help="leave out the slowest comparison")
    parser.add_argument("--once", nargs=2, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.once:
        run_once(options.once[0], Path(options.once[1]))
        return 0
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.folder or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        return 0 if compare(folder, options.meters, options.repeats, with_pandas=not options.no_pandas) else 1


if __name__ == "__main__":
    sys.exit(main())
