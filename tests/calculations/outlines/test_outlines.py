import io
import random
import zipfile

import docx
import pytest

from benchmarks.own_plans.plans import plans
from benchmarks.own_plans.scoring import score
from calculations.outlines.pages import page_blocks
from calculations.outlines.passages import page_range, passages_of
from calculations.outlines.word import NotWord, word_blocks
from calculations.rulebooks.loader import rulebooks

W = 'xmlns="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
LONG = "The cooperative owns every meter, and its own technicians install, test and repair them all."


def outline(blocks):
    return [(each.headings, each.text) for each in passages_of(blocks)]


def word_of(body):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("word/document.xml", f"<document {W}><body>{body}</body></document>")
    return file


def test_word_headings_come_from_styles_bold_lines_and_the_labels_of_a_form():
    document, file = docx.Document(), io.BytesIO()
    document.styles.add_style("toc 1", 1)
    document.styles.add_style("House heading", 1).base_style = document.styles["Heading 1"]
    document.add_paragraph("Metering 4", "toc 1")
    document.add_paragraph("Metering", "House heading")
    document.add_paragraph().add_run("Calibration").bold = True
    document.add_paragraph("Yearly", "List Bullet")
    for rows in ([["Meter", "Class"], ["Main", "0.2"]], [["Who", LONG]]):
        table = document.add_table(0, 2)
        for row in rows:
            for cell, text in zip(table.add_row().cells, row, strict=True):
                cell.text = text
    document.save(file)
    assert outline(word_blocks(file)) == [
        (("Metering", "Calibration"), "• Yearly\n\nMeter | Class\nMain | 0.2"),
        (("Metering", "Calibration", "Who"), LONG),
    ]


def test_word_text_is_read_with_its_changes_accepted_and_nothing_hidden():
    runs = (
        "<r><t>It is </t></r><del><r><t>not </t></r></del><ins><r><t>now </t></r></ins>"
        "<r><rPr><vanish/></rPr><t>secretly </t></r><hyperlink><r><t>metered:</t></r></hyperlink>"
        "<oMath><r><t>a</t></r><r><t>b</t></r></oMath>"
    )
    blocks = word_blocks(word_of(f"<sdt><sdtContent><p>{runs}</p></sdtContent></sdt>"))
    assert [each.text for each in blocks] == ["It is now metered: [equation]"]


def test_a_broken_word_file_is_refused_and_never_crashes():
    whole, chance = word_of("<p><r><t>Text</t></r></p>" * 20).getvalue(), random.Random(17)
    with pytest.raises(NotWord, match="damaged"):
        word_blocks(word_of("<sdt>" * 3000 + "</sdt>" * 3000))
    outcomes = set()
    for _ in range(300):
        broken = bytearray(whole)
        broken[chance.choice([*range(50), *range(len(whole) - 90, len(whole))])] = chance.randrange(256)
        try:
            outcomes.add(len(word_blocks(io.BytesIO(broken))))
        except NotWord as fault:
            outcomes.add(str(fault))
    assert outcomes == {20, "damaged", "unsupported", "too_large"}


def test_a_pdfs_lines_lose_their_running_heads_and_join_across_pages():
    pages = [
        f"ACME Plan\nContents ........ 2\n2 METERING\n2.1 Ownership\n{LONG[:-5]} every\nPage 1 of 3",
        "ACME Plan\nspring.\nSpare parts\n1. Order them early.\nRelays\nFuses\nClamps\nLeads\nTheir cost is low.\n2",
        "ACME Plan\nThe end of it.\nPage 3 of 3",
    ]
    first, *rest = passages_of(page_blocks(pages))
    assert (first.headings, first.text) == (("2 METERING", "2.1 Ownership"), f"{LONG[:-5]} every spring.")
    assert (first.first_page, first.last_page, page_range([9, 4, 5, 6])) == (1, 2, "4–6, 9")
    assert rest[0].text.split("\n\n") == ["1. Order them early.", "Relays", "Fuses", "Clamps"]


def test_the_right_passage_comes_first_for_most_questions():
    scores = [score(plan, passages_of(word_blocks(io.BytesIO(plan.as_word())))) for plan in plans("tuning")[:3]]
    assert sum(each.first for each in scores) / sum(each.answered for each in scores) > 0.8


def test_every_cue_is_for_a_question_in_prose():
    for book in rulebooks().values():
        sections = [section for kind in book.kinds.values() for section in kind.sections]
        asked = {(each.key, one.key) for each in sections for one in each.questions if one.type == "long_text"}
        assert {(section, key) for section, cues in book.cues.items() for key in cues} <= asked
