"""Files beyond the limits must be refused quickly and in little memory. Exits with 1 if one is not.

    python benchmarks/reading_limits.py

Each file goes to `mvportal inspect` in a process whose data may not exceed the cap.
"""

import gzip
import io
import json
import resource
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterable
from itertools import chain, repeat
from pathlib import Path

import xlsxwriter

CAP_BYTES = 1 << 30
MOST_SECONDS = 30
HEADER = b"timestamp,kWh\n"
ROWS = b"2024-07-16 14:00,1.5\n" * 800_000
SHEET = "xl/worksheets/sheet1.xml"


def over_1_gb(path: Path) -> None:
    with path.open("wb") as target:
        target.write(HEADER)
        target.truncate((1 << 30) + 1)


def gzip_of_6_gb(path: Path) -> None:
    path.write_bytes(gzip.compress(HEADER) + gzip.compress(ROWS) * 384)


def gzip_of_one_endless_row(path: Path) -> None:
    path.write_bytes(gzip.compress(b"1" * (16 << 20)) * 200)


def gzip_of_empty_rows(path: Path) -> None:
    path.write_bytes(gzip.compress(HEADER + ROWS[:2100]) + gzip.compress(b"\n" * (16 << 20)) * 200)


def zip_of_6_gb(path: Path) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("m.csv", HEADER + ROWS)
        archive.infolist()[0].file_size = 6 << 30


def workbook_with(path: Path, part: str, pieces: Iterable[bytes]) -> None:
    plain = io.BytesIO()
    with xlsxwriter.Workbook(plain) as book:
        book.add_worksheet().write(0, 0, "kWh")
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in set(source.namelist()) - {part}:
            archive.writestr(name, source.read(name))
        with archive.open(part, "w") as target:
            target.writelines(pieces)


def sheet_of(rows: Iterable[bytes]) -> Iterable[bytes]:
    return chain([b"<worksheet><sheetData>"], rows, [b"</sheetData></worksheet>"])


def workbook_of_1_040_000_rows(path: Path) -> None:
    rows = (b'<row r="%d"><c r="A%d"><v>1</v></c></row>' % (row, row) for row in range(1, 1_040_001))
    workbook_with(path, SHEET, sheet_of([b"".join(rows)]))


def workbook_with_a_far_cell(path: Path) -> None:
    workbook_with(path, SHEET, sheet_of([b'<row><c r="A1"><v>1</v></c><c r="XFD999999"><v>1</v></c></row>']))


def workbook_with_a_cell_far_below(path: Path) -> None:
    workbook_with(path, SHEET, sheet_of([b'<row><c r="A1"><v>1</v></c><c r="X999999"><v>1</v></c></row>']))


def gzip_of_1_gb_of_repeats(path: Path) -> None:
    path.write_bytes(gzip.compress(HEADER) + gzip.compress(ROWS) * 60)


def workbook_of_unnumbered_cells(path: Path) -> None:
    wide, tall = b"<row>" + b"<c><v>1</v></c>" * 16_000 + b"</row>", b"<row><c><v>1</v></c></row>" * 500_000
    workbook_with(path, SHEET, sheet_of([wide, tall]))


def workbook_of_300_mb_of_text(path: Path) -> None:
    workbook_with(path, "xl/sharedStrings.xml", chain([b"<sst><si><t>"], repeat(b"a" * (1 << 20), 300)))


def xml_entities(path: Path) -> None:
    entities = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(10))
    path.write_text(f'<?xml version="1.0"?><!DOCTYPE feed [<!ENTITY e0 "x">{entities}]><feed>&e10;</feed>')


def xml_depth(path: Path) -> None:
    path.write_text('<?xml version="1.0"?><feed>' + "<a>" * 5_000_000)


MAKERS = [
    over_1_gb, gzip_of_6_gb, gzip_of_one_endless_row, gzip_of_empty_rows, zip_of_6_gb, workbook_of_1_040_000_rows,
    workbook_with_a_far_cell, workbook_of_unnumbered_cells, workbook_of_300_mb_of_text, xml_entities, xml_depth,
    workbook_with_a_cell_far_below, gzip_of_1_gb_of_repeats,
]  # fmt: skip


def cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_DATA, (CAP_BYTES, CAP_BYTES))


def is_refused(path: Path) -> bool:
    command = [Path(sys.executable).with_name("mvportal"), "inspect", path, "--json"]
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap_memory)
    seconds = time.perf_counter() - start
    said = json.loads(done.stdout)["findings"][0]["message"] if done.stdout else done.stderr.strip()
    refused = done.returncode == 1 and bool(done.stdout) and seconds <= MOST_SECONDS
    print(f"{'ok  ' if refused else 'MISS'} {path.name:<30}{seconds:5.1f} s  {said[:80]}")
    return refused


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        results = []
        for make in MAKERS:
            make(path := Path(folder, make.__name__))
            results.append(is_refused(path))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
