"""Time and peak memory of packing one large upload, and of checking its signature and hash.

python benchmarks/packages.py [GIGABYTES]
"""

import random
import resource
import sys
import time
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from calculations.records.packages import integrity, keys
from calculations.records.packages.archive import open_archive
from calculations.records.packages.report import Report
from calculations.records.packages.schema import Contents, SubmissionListing
from calculations.records.packages.writing import PackageWriter

CONTENTS = Contents(
    subject="submission",
    title="Benchmark",
    provider="Provider",
    audience="auditor",
    portal="",
    built_at=datetime.now(UTC),
    submissions=[SubmissionListing(reference="A", chain="a", revisions=[1])],
    chains={},
)


class Readings:
    """A meter file of any length, which is never on disk or in memory."""

    def __init__(self, size):
        chance = random.Random(1)
        rows = (f"meter-7,2024-07-16T{row % 24:02}:00,{chance.uniform(0, 500):.2f}\n" for row in range(40_000))
        self.block, self.left = "".join(rows).encode(), size

    def read(self, most):
        chunk = self.block[: min(most, self.left)]
        self.left -= len(chunk)
        return chunk


def measured(doing, since):
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"{doing}: {time.perf_counter() - since:.1f} s, peak {peak:.0f} MB")


def main(gigabytes):
    with TemporaryDirectory() as folder:
        path, started = Path(folder, "package.zip"), time.perf_counter()
        with path.open("wb") as target, PackageWriter(target) as writer:
            writer.add("files/readings.csv", Readings(int(gigabytes * 10**9)))
            writer.seal(CONTENTS, keys.key_from("benchmark"))
        measured(f"Packing {gigabytes:g} GB into {path.stat().st_size / 10**9:.2f} GB", started)
        report, started = Report(), time.perf_counter()
        with open_archive(path) as archive:
            integrity.check_signature(archive, None, report)
            integrity.check_files(archive, integrity.read_manifest(archive), report.check("Files"))
        measured("Checking it" if report.verified else "FAILING to check it", started)


if __name__ == "__main__":
    main(float(sys.argv[1]) if len(sys.argv) > 1 else 1)
