"""How long a tracker's export takes to import into the measure register, and in how much memory.

python benchmarks/register.py [--rows 1000000]

It makes a data folder of its own, and removes it. Each step runs in a fresh process: an import from the upload to the
applied version, and a draw until its calculation is queued.
"""

import argparse
import multiprocessing
import os
import re
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from datetime import date
from pathlib import Path

import django

UNTIL = date(2026, 6, 30)


def set_up(folder: Path, rows: int) -> str:
    from django.core.management import call_command

    from programmes.isone.demo import tracker

    call_command("migrate", verbosity=0)
    first = tracker.projects(0, rows, UNTIL)
    first.to_csv(folder / "first.csv", index=False)
    tracker.a_month_on(first, UNTIL).to_csv(folder / "a month on.csv", index=False)
    first.assign(ISR_Pct=90, MeasLife=first["MeasLife"] + 1).to_csv(folder / "every row changed.csv", index=False)
    return f"{rows:,} rows of {len(first.columns)} columns, {(folder / 'first.csv').stat().st_size / 1e6:.0f} MB"


def provider():
    from calculations.years import DeliveryYear
    from programmes.isone.demo.accounts import Provider

    return Provider("A", DeliveryYear.holding(UNTIL))


def import_export(path: Path) -> str:
    from django.core.files import File

    from programmes.isone.demo.tracker import MAPPING
    from submissions.register import jobs, services
    from submissions.register.selectors import register_of

    utility, reports = provider(), []
    with path.open("rb") as stream:
        register = register_of(utility.organisation, "isone")
        export = services.start_import(register, File(stream), by=utility.preparer, options=MAPPING)
    jobs.read_export(lambda share, doing: reports.append(share), export.pk)
    values = services.apply_import(export, by=utility.preparer).source.values
    counts = ", ".join(f"{values[kind]['rows']:,} {kind}" for kind in ("added", "changed", "retired"))
    return f"Import, {path.stem} ({counts}; {len(reports)} reports of progress)"


def draw() -> str:
    from calculations.years import DeliveryYear
    from mvportal import clock
    from programmes.isone.demo.accounts import auction
    from submissions.drafts.analyses import add_analysis
    from submissions.occasions import Occasion
    from submissions.register.drawing import draw_rows
    from submissions.register.selectors import current_version, register_of

    utility, held = provider(), auction(DeliveryYear.holding(UNTIL), clock.today())
    resources = [utility.resource(zone, zone, "efficiency") for zone in held.book.zones]
    plan = utility.start("plan", Occasion.of_auction(held), "All zones", resources)
    version = current_version(register_of(utility.organisation, "isone"))
    draw_rows(add_analysis(plan, "stipulated", by=utility.preparer), version, by=utility.preparer)
    return f"Draw for {len(resources)} resources"


def measured(step, *arguments) -> str:
    started, used = time.perf_counter(), time.process_time()
    said = step(*arguments)
    seconds, cpu = time.perf_counter() - started, time.process_time() - used
    peak_mb = int(re.search(r"VmHWM:\s+(\d+)", Path("/proc/self/status").read_text())[1]) / 1024
    return f"{said}: {seconds:.1f} s, {cpu:.1f} s of CPU, {peak_mb:.0f} MB"


def apart(step, *arguments):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), django.setup) as process:
        return process.submit(step, *arguments).result()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    rows = parser.parse_args().rows
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ.update(MVPORTAL_DATA=str(folder / "data"), DJANGO_SETTINGS_MODULE="mvportal.settings")
        for setting in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(setting, None)
        print(apart(set_up, folder, rows))
        for export in ("first", "a month on", "every row changed"):
            print(apart(measured, import_export, folder / f"{export}.csv"))
        print(apart(measured, draw))


if __name__ == "__main__":
    main()
