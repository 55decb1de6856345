import errno
import gzip
import io
import zipfile

import pandas as pd
import pytest
import xlsxwriter

from calculations.findings import InputRefused
from calculations.readers.sources import Source
from calculations.readers.tables import (
    File,
    delimited,
    find_columns,
    limits,
    open_table,
    parse_numbers,
    row_list,
    write_annotated,
)
from calculations.run import Run
from tests.calculations.readers.made import codes, table_of, workbook, write

CLEAN = "Site,Load kW\nCafé,1.5\nGym,2\n"
COLUMNS = {"site": [], "kw": ["load kw"]}


def zipped(**members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def refusal(folder, content, **options):
    with pytest.raises(InputRefused) as caught:
        table_of(folder, content, **options)[0].read()
    return caught.value.findings[0]


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        (CLEAN.encode("utf-8-sig"), [2, 3]),
        (CLEAN.encode("utf-16"), [2, 3]),
        (CLEAN.encode("utf-16-be"), [2, 3]),
        (CLEAN.encode("cp1252"), [2, 3]),
        (CLEAN.replace("é", "e\u0301"), [2, 3]),
        (CLEAN.replace("\n", "\r"), [2, 3]),
        (CLEAN.replace("\n", "\r\n") + "\x1a", [2, 3]),
        (CLEAN.replace(",", "\t"), [2, 3]),
        (CLEAN.replace(",", ";").replace(".", ","), [2, 3]),
        ("sep=|\n" + CLEAN.replace(",", "|"), [3, 4]),
        ('Sites, by load\n\n" SITE ",load_KW\n Café , "1.5"\n,\n\nGym,2,\nTotal,3.5\n* As billed\n', [4, 7]),
        ("Site,Load\n,kW\nCafé,1.5\nSite,Load\nGym,2", [3, 5]),
        ('Site,Load kW,Note\nCafé,1.5,"two\nlines"\nGym,2,4" pipe\n', [2, 3]),
        ("Site,Load,Price\n,kW,$/MW-day\nCafé,1.5,3\nGym,2,3", [3, 4]),
        (gzip.compress(CLEAN.encode()), [2, 3]),
        (zipped(**{"a/sites.csv": CLEAN, "__MACOSX/._sites.csv": "x", "terms.pdf": "%PDF-1.4"}), [2, 3]),
    ],
)
def test_ordinary_files_read_like_the_clean_one(tmp_path, content, rows):
    table, run = table_of(tmp_path, content, COLUMNS)
    found, cells = find_columns(table, COLUMNS, required=COLUMNS), table.read()
    assert cells[found["site"]].strings() == ["Café", "Gym"]
    assert parse_numbers(cells[found["kw"]]).tolist() == [1.5, 2]
    assert cells.rows.tolist() == rows
    assert not codes(run, "error")


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Школа", "cp1251"), ("Σχολείο", "cp1253"), ("工厂", "gbk"), ("学校ビル", "cp932"), ("학교", "cp949")],
)
def test_another_script_in_a_code_page_is_a_question(tmp_path, name, encoding):
    content = CLEAN.replace("Café", name).encode(encoding)
    assert refusal(tmp_path, content).code == "encoding_needed"
    assert table_of(tmp_path, content, encoding=encoding)[0].read()[0].strings() == [name, "Gym"]


@pytest.mark.parametrize(
    ("name", "encoding", "severity", "shown"),
    [
        ("Plzeň", "cp1250", "warning", "“Plzeò”"),
        ("Conceição «\xa0Été\xa0»", "cp1252", "warning", "“Conceição”"),
        ("Joe’s – 70 °F", "cp1252", "note", "Windows-1252"),
    ],
)
def test_accents_from_an_assumed_code_page_are_shown(tmp_path, name, encoding, severity, shown):
    table, run = table_of(tmp_path, CLEAN.replace("Café", name).encode(encoding))
    table.read()
    (finding,) = run.findings
    assert (finding.code, finding.severity, shown in finding.message) == ("encoding_assumed", severity, True)


def test_a_failing_disk_is_not_blamed_on_the_file():
    def failing():
        raise OSError(errno.EIO, "Input/output error")

    with pytest.raises(OSError, match="Input/output"), File("m.csv", "text", 10, failing).open():
        pass


def test_rows_keep_their_numbers_across_blocks(tmp_path, monkeypatch):
    monkeypatch.setattr(delimited, "BLOCK_BYTES", 37)
    body = "".join(f'"site\r\n{row}",{row}\r\n' if row % 7 else "\r\n" for row in range(3, 300))
    table, _ = table_of(tmp_path, "Title\r\nSite,Row\r\n" + body)
    cells = table.read(coded=[0])
    assert parse_numbers(cells[1]).tolist() == cells.rows.tolist() == [row for row in range(3, 300) if row % 7]


def test_an_unquoted_thousands_comma_is_a_fault_and_not_a_small_number(tmp_path):
    table, run = table_of(tmp_path, "Site,kW\nA,950\nB,1,200\nC,7\n")
    table.read()
    assert [(finding.code, finding.where) for finding in run.findings] == [("extra_cells", "m.csv, row 3")]


@pytest.mark.parametrize(
    ("content", "code", "word"),
    [
        (b"%PDF-1.7\n", "wrong_format", "PDF"),
        (b"\x89PNG\r\n", "wrong_format", "picture"),
        (b"<html><table>", "wrong_format", "web page"),
        (bytes(range(256)), "wrong_format", "not a text file"),
        (zipped(**{"word/document.xml": ""}), "wrong_format", "Word"),
        (zipped(inner=zipped(a=CLEAN)), "wrong_format", "inside an archive"),
        (zipped(a=CLEAN, b=CLEAN), "member_needed", "a and b"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password_protected", "password"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "file_damaged", "damaged"),
        (gzip.compress(CLEAN.encode())[:-9], "file_damaged", "cut short"),
        (b" \n", "file_empty", "empty"),
        ("Site,kW\n", "no_rows", "no rows"),
        ('Site,kW\nA,1\n"B,2\nC,3\n', "unclosed_quote", '"B,2'),
    ],
)
def test_what_cannot_be_read_is_told_why(tmp_path, content, code, word):
    finding = refusal(tmp_path, content)
    assert finding.code == code
    assert word in finding.message


@pytest.mark.parametrize(
    ("limit", "content"),
    [
        ("FILE_BYTES", CLEAN * 100),
        ("UNPACKED_BYTES", gzip.compress(CLEAN.encode() * 100)),
        ("UNPACKED_BYTES", zipped(a=CLEAN * 100)),
        ("ROW_BYTES", "a," * 600),
        ("TABLE_CELLS", "a,b\n" + "1,2\n" * 600),
    ],
)
def test_limits(tmp_path, monkeypatch, limit, content):
    monkeypatch.setattr(limits, limit, 1000)
    assert refusal(tmp_path, content).code == "too_large"


@pytest.mark.parametrize("corner", [(1_048_575, 0), (900_000, 16_000)])
def test_a_far_cell_is_refused_before_memory_is_set_aside_for_it(tmp_path, corner):
    with xlsxwriter.Workbook(tmp_path / "far.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, "kW")
        sheet.write(*corner, 1)
    assert refusal(tmp_path, (tmp_path / "far.xlsx").read_bytes()).code == "too_large"


def test_the_one_sheet_that_fits_is_chosen(tmp_path):
    rows = [["Site", "Load kW"], ["0042", 1.234], [123456789012, "1,5"]]
    path = workbook(tmp_path, {"Notes": [["Read me"], ["Site plans follow"]], "Data": rows}, corner=(3, 2))
    table = open_table(Source(path=path), Run(tmp_path), COLUMNS)
    cells = table.read()
    assert (table.sheet, cells.rows.tolist(), cells[2].strings()) == ("Data", [5, 6], ["0042", "123456789012"])
    assert parse_numbers(cells[3]).tolist() == [1.234, 1.5]


def test_a_workbook_of_text_has_its_decimal_mark_like_any_table(tmp_path):
    path = workbook(tmp_path, {"A": [["Share", "Count"], ["0,66", "1.200"], ["0,5", 1.234]]})
    assert parse_numbers(open_table(Source(path=path), Run(tmp_path)).read()[1]).tolist() == [1200, 1.234]


def test_two_sheets_that_fit_are_a_question(tmp_path):
    rows, run = [["Site", "kW"], ["A", 1]], Run(tmp_path)
    path = workbook(tmp_path, {"June": rows, "July": rows})
    with pytest.raises(InputRefused, match="“June” and “July”"):
        open_table(Source(path=path), run, COLUMNS)
    assert run.tables["choices"]["choice"].tolist() == ["June", "July"]
    assert open_table(Source(path=path, sheet="july"), run, COLUMNS).sheet == "July"


def test_a_workbook_error_is_not_a_blank(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "m.xlsx") as book:
        book.add_worksheet("Empty")
        sheet = book.add_worksheet("A & B")
        sheet.write_column(0, 1, ["Site", "A", "B"])
        sheet.write_column(0, 2, ["kW", 1])
        sheet.write_formula(2, 2, "=1/0", None, "#DIV/0!")
    run = Run(tmp_path)
    parse_numbers(open_table(Source(path="m.xlsx"), run).read()[2])
    assert "#DIV/0!" in run.findings[0].message
    assert run.findings[0].where == "m.xlsx, sheet “A & B”, row 3, column “kW”"


def test_a_mapping_stands_before_the_names(tmp_path):
    table, _ = table_of(tmp_path, "Site,kW,Metered\nA,1,2\n", COLUMNS)
    assert find_columns(table, COLUMNS) == {"site": 0, "kw": 1}
    table.source = Source(path="m.csv", columns={"kw": "metered", "site": ""})
    assert find_columns(table, COLUMNS) == {"kw": 2}
    table.source = Source(path="m.csv", columns={"kw": "Billed"})
    with pytest.raises(InputRefused, match="no column “Billed”"):
        find_columns(table, COLUMNS)


def test_faults_download_as_a_copy_with_messages(tmp_path):
    source, run = Source(path=write(tmp_path, "Title\nSite,kW\n=cmd(),ten\n\nB,-2\nC,\n")), Run(tmp_path)
    parse_numbers(open_table(source, run).read()[1], required=True)
    stored, copy = pd.read_csv(io.StringIO(run.tables["faults"].to_csv())), io.StringIO()
    write_annotated(copy, source, stored, run)
    assert copy.getvalue().splitlines() == [
        "Title,,",
        "Site,kW,Messages",
        "'=cmd(),ten,kW: This is not a number.",
        ",,",
        "B,-2,",
        "C,,kW: A number is needed here.",
    ]


def test_rows_are_listed_in_runs():
    assert row_list([7]) == "row 7"
    assert row_list([39, 38]) == "rows 38 and 39"
    assert row_list([41, 42, 43, 44, 50, 60, 61], most=2) == "rows 41–44, 50 and 2 more"
