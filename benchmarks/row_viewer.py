"""How long the row viewer's page takes on a large table of measures, from the request to the last byte of HTML.

python -m benchmarks.row_viewer [--rows 1000000]
"""

import argparse
import os
import statistics
import tempfile
import time
from collections.abc import Callable

from benchmarks.measures import PIECE, piece

QUERIES = {
    "First page": {},
    "Last page": {"page": 10**9},
    "Sorted by a number": {"sort": 2, "descending": "True"},
    "Sorted by text that differs in every row": {"sort": 9},
    "Filtered by a column, with totals": {"column0": 8, "test0": "is", "value0": "PECO"},
    "Text in any column": {"q": "4242 main"},
    "Top contributors": {"of": 2, "by": 1},
}


def timed(work: Callable[[], object]) -> tuple[float, float]:
    wall, cpu = time.perf_counter(), time.process_time()
    work()
    return time.perf_counter() - wall, time.process_time() - cpu


def measure(rows: int) -> None:
    from django.core.files.base import ContentFile
    from django.test import Client

    from mvportal.jobs.runner import run_queued
    from programmes.pjm_ee.demo.accounts import Provider
    from programmes.pjm_ee.demo.plans import open_auction
    from submissions.dossiers import Dossier
    from submissions.drafts.analyses import add_analysis
    from submissions.drafts.attachments import attach
    from submissions.evidence import copies
    from submissions.evidence.exhibits import exhibits_in

    provider, auction = Provider("A"), open_auction()
    draft = provider.start("Large", auction, [provider.resource("BGE 0", "BGE", auction.year - 1)])
    pieces = (piece(at, min(PIECE, rows - at)).to_csv(header=not at, index=False) for at in range(0, rows, PIECE))
    upload, by = ContentFile("".join(pieces).encode(), name="measures.csv"), provider.preparer
    attach(draft, "measures", [upload], by=by, analysis=add_analysis(draft, "stipulated", by=by))
    exhibit = exhibits_in(Dossier.of_draft(draft))[0]
    copies.order_copy(exhibit, "rows")
    wall, cpu = timed(lambda: run_queued(only=(copies.JOB,)))
    print(f"{rows:,} rows, {upload.size / 1e6:.0f} MB. The worker's copy, once: {wall:.1f} s ({cpu:.1f} s of CPU)")

    browser = Client(headers={"Host": "localhost"})
    browser.force_login(by)
    for name, query in QUERIES.items():

        def fetch(query: dict = query) -> None:
            assert b'aria-label="Rows"' in browser.get(exhibit.rows_url, query).content

        walls, cpus = zip(*(timed(fetch) for _ in range(5)), strict=True)
        wall, cpu = statistics.median(walls), statistics.median(cpus)
        print(f"{name}: {wall:.2f} s ({cpu:.2f} s of CPU), at worst {max(walls):.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    rows = parser.parse_args().rows
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {"MVPORTAL_DATA": folder, "MVPORTAL_DEMO": "1"}
        for name in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(name, None)
        from django.core.management import call_command

        from mvportal.cli.support import set_up_django

        set_up_django()
        call_command("migrate", verbosity=0)
        measure(rows)


if __name__ == "__main__":
    main()
