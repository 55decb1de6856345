"""Time a portfolio from files to result, beside OpenDSM's CalTRACK model on some of the same files.

The meters are the real buildings, each copy scaled and with gaps of its own, in a file for each meter and year.
Both programs run in a fresh process on one thread. Neither one's imports are counted in the ratio, nor is OpenDSM's
reading of the weather. The time of our whole process is given too.
"""

import json
import os
import resource
import statistics
import subprocess
import sys
import time
from argparse import ArgumentParser
from itertools import cycle
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from regression_buildings import YEARS, options_from, readings, request_for

from calculations.engine import calculate
from calculations.methods import load_method
from calculations.results import Values

ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS"), "1")


def write_year(folder: Path, year: int, meters: int, scratch: Path) -> list[Path]:
    random = np.random.default_rng(year)
    buildings = [building for _, building in readings(folder, year).groupby("meter", sort=False)]
    paths = [scratch / f"M{number:04}_{year}.csv" for number in range(meters)]
    for number, (path, building) in enumerate(zip(paths, cycle(buildings))):
        copy = building.assign(meter=f"M{number:04}", kWh=(building.kWh * (1 + number / meters)).round(3))
        copy[random.random(len(copy)) > 0.002].to_csv(path, index=False)
    return paths


def calculate_timed(request: Path) -> tuple[float, float, Values]:
    """Seconds, the process's peak memory in MB, and the values."""
    load_method("regression")
    started = time.perf_counter()
    values = calculate(json.loads(request.read_text())).values
    seconds = time.perf_counter() - started
    return (
        seconds,
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3),
        values,
    )


def time_ours(request: Path, meters: int) -> float:
    """The seconds for a meter."""
    started = time.perf_counter()
    with get_context("spawn").Pool(1) as pool:
        seconds, megabytes, values = pool.apply(calculate_timed, [request])
    if values.get("meters") != meters:
        sys.exit(f"Only {values.get('meters', 0)} of {meters} meters were calculated.")
    print(
        f"mvportal: {meters:,} meters in {seconds:.2f} s, {seconds / meters * 1000:.1f} ms each; "
        f"{time.perf_counter() - started:.2f} s with start-up; {megabytes:,.0f} MB at most"
    )
    return seconds / meters


def time_opendsm(python: Path, request: Path, meters: int) -> float:
    """The median seconds for a meter."""
    command = [python, Path(__file__).with_name("regression_opendsm.py"), request, str(meters)]
    printed = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout
    return statistics.median(json.loads(printed.splitlines()[-1]))


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--meters", type=int, default=100)
    parser.add_argument("--opendsm", type=Path, metavar="PYTHON", help="the Python of an environment that has OpenDSM")
    parser.add_argument("--opendsm-meters", type=int, default=5)
    options = options_from(parser)
    os.environ.update(ONE_THREAD)
    with TemporaryDirectory() as scratch:
        files = (write_year(options.folder, year, options.meters, Path(scratch)) for year in YEARS)
        request = Path(scratch, "request.json")
        request.write_text(json.dumps(request_for(options.folder, *files)))
        each = time_ours(request, options.meters)
        if options.opendsm:
            theirs = time_opendsm(options.opendsm, request, options.opendsm_meters)
            print(f"OpenDSM CalTRACK: {theirs:.2f} s a meter, which is {theirs / each:.0f} times as long")


if __name__ == "__main__":
    main()
