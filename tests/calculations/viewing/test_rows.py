import io
import random

import pandas as pd
import pytest

from calculations.readers.sources import Source
from calculations.readers.tables import Faults
from calculations.run import Run
from calculations.spreadsheets import write_table
from calculations.viewing import row_copies
from calculations.viewing.places import place_in
from calculations.viewing.rows import Rows
from calculations.viewing.terms import BadQuery, Condition, Selection, spans_of

SITES = """Installed in 2024

site,account,saved,installed
Mill,0042,"1,200.5",1/15/2024
École,0007,30,12/1/2023
mill,0100,,2/1/2024
Shop,0101,9,10/9/2024
Total,,"1,239.5",
"""


def copied(folder, **files):
    for name, text in files.items():
        (folder / f"{name}.csv").write_text(text)
    sources = [Source(path=f"{name}.csv") for name in files]
    row_copies.copy_upload(sources, "table_file", Run(folder), target := io.BytesIO())
    return target


def numbers(copy, *conditions, sort=None, descending=False, **selection):
    chosen = Rows(copy, Selection([Condition(*each) for each in conditions], **selection))
    return [row.number for row in chosen.page(0, 99, sort=sort, descending=descending)]


def test_cells_keep_their_spelling_and_are_compared_by_their_meaning(tmp_path):
    copy = copied(tmp_path, sites=SITES)
    table = Rows(copy)
    assert table.page(0, 1)[0] == ("sites.csv", 4, ["Mill", "0042", "1,200.5", "1/15/2024"])
    assert [each and each.sum for each in table.totals()] == [None, None, 1239.5, None]
    assert [numbers(copy, sort=2), numbers(copy, sort=2, descending=True)] == [[7, 5, 4, 6], [4, 5, 7, 6]]
    assert [numbers(copy, sort=3), numbers(copy, sort=0)] == [[5, 4, 6, 7], [4, 6, 7, 5]]
    assert numbers(copy, (0, "is", "MILL")) == numbers(copy, (3, "at_least", "2024-01-01"), (3, "at_most", "2/1/2024"))
    assert [numbers(copy, (2, "at_least", "1,000")), numbers(copy, (2, "blank")), numbers(copy, text="éc")] == [
        [4],
        [6],
        [5],
    ]
    assert table.contributors(2, 0)[0] == ("Mill", 1, 1200.5, pytest.approx(1200.5 / 1239.5))
    with pytest.raises(BadQuery, match="a number"):
        numbers(copy, (2, "at_least", "1,5"))


def test_files_join_by_heading_and_a_doubtful_column_has_no_total(tmp_path):
    table = Rows(
        copied(tmp_path, a="kw;site;hours\n1,5;A;1.200\n", b="site,kw\nB,2.25\nC,4\n"), Selection(file="b.csv")
    )
    assert (table.totals()[0].sum, table.layout.columns[0].totals.sum) == (6.25, 7.75)
    assert table.spans() == {"b.csv": [(2, 3)]}
    spaced = Rows(copied(tmp_path, d="site;kw\nA;1\u202f200,5\nB;2\xa0000\nC;about 3\n")).layout.columns[1]
    assert (spaced.totals.sum, spaced.unread) == (3200.5, 1)
    doubtful = Rows(copied(tmp_path, c="site;kw\nA;1.200\nB;3.400\n")).layout.columns[1]
    assert (doubtful.kind, doubtful.totals) == ("text", None)


def test_any_page_of_a_result_agrees_with_pandas(tmp_path, monkeypatch):
    monkeypatch.setattr(row_copies, "_ROWS_IN_A_GROUP", 16)
    chance = random.Random(7)
    lines = [(chance.choice(["=a", "b\nc", "d"]), chance.randrange(-400, 400) / 8) for _ in range(250)]
    frame = pd.DataFrame(lines, columns=["name", "kw"], index=range(2, 252))
    with (tmp_path / "result.csv").open("w", newline="") as target:
        write_table(target, frame)
    row_copies.copy_result(tmp_path / "result.csv", copy := io.BytesIO())
    for _ in range(20):
        least, first, start = chance.randrange(-50, 20), chance.randrange(2, 100), chance.randrange(30)
        table = Rows(copy, Selection([Condition(1, "at_least", str(least))], spans=[(first, 300), (first, first + 1)]))
        fitting = frame[(frame["kw"] >= least) & (frame.index >= first)]
        wanted = fitting.sort_values("kw", ascending=False, kind="stable").iloc[start : start + 40]
        page = table.page(start, start + 40, sort=1, descending=True)
        assert [(row.number, row.cells[0]) for row in page] == list(wanted["name"].items())
        assert {each.name: each.sum for each in table.contributors(1, 0)} == dict(fitting.groupby("name")["kw"].sum())


def test_a_findings_place_is_read_back():
    chance = random.Random(3)
    for _ in range(200):
        name = chance.choice(["a.csv", "a, rows 5.xlsx", "data.csv", "all (1).zip"])
        file = f"{name}/inner.csv" if name.endswith("zip") else name
        rows = chance.sample(range(1, size := chance.choice([12, 3000])), chance.choice([0, 1, 2, 7, size // 2]))
        where = Faults(Run(), file, chance.choice([None, "Rows 1, 2"])).where(rows, chance.choice([None, "row 9"]))
        place = place_in(f"Lamps: {where}", ["a.csv", name, "ta.csv"])
        assert (place.upload, place.file) == (name, file)
        assert spans_of(n for first, last in place.spans for n in range(first, last + 1)) == spans_of(rows)[:8]
        assert place.is_whole == (len(spans_of(rows)) <= 8)
