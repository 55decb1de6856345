import io

import pytest
from django.utils.html import escape
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from mvportal.documents import fonts, pdf
from mvportal.documents.printable import printable

pytestmark = pytest.mark.once

RIGHT_MARGIN = 612 - 20 * 72 / 25.4


def made_from(monkeypatch, body):
    monkeypatch.setattr(pdf, "render_to_string", lambda template, context: f'<html lang="en"><body>{body}')
    return PdfReader(io.BytesIO(pdf.render_pdf("any", {})))


@pytest.mark.skipif(bool(fonts.missing_scripts()), reason="run: scripts/system-packages fonts")
def test_names_in_other_scripts_and_text_from_word_are_printed(monkeypatch, caplog):
    with caplog.at_level("WARNING", "weasyprint"):
        made = made_from(
            monkeypatch, "<p>王伟 김민준 कमल สมชาย</p><p>\uf0b7 one\x0b\uf0b7 \uf044T \uf0b3 90 \uf0b1 2</p>"
        )
    assert made.pages[0].extract_text().split()[:-4] == "王伟 김민준 कमल สมชาย • one • ΔT ≥ 90 ± 2".split()  # noqa: SIM905
    assert not [record for record in caplog.records if "notdef" in record.message]


def test_what_no_font_has_is_given_by_its_code_point(monkeypatch):
    monkeypatch.setattr(fonts, "_printable", lambda: {ord("é")})
    assert printable("<p>é 王\x07\ue000</p>") == "<p>é [U+738B][U+0007][U+E000]</p>"


def test_a_long_word_is_all_there_and_leaves_its_figure_on_the_page(monkeypatch):
    rows = "".join(f'<tr><td>{"W" * length}</td><td class="number">123 kW</td></tr>' for length in (27, 150, 5000))
    places, text = [], ""

    def note(words, matrix, position, *font):
        if "kW" in words:
            places.append(position[4] * matrix[0] + matrix[4])

    for page in made_from(monkeypatch, f"<table>{rows}</table>").pages:
        text += page.extract_text(visitor_text=note)
    assert text.count("W") == 27 + 150 + 5000 + 3
    assert len(places) == 3
    assert max(places) < RIGHT_MARGIN - 25


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(["<", ">", "&", "&lt;", '"', "\x0b", "x" * 30, " ", "\uf03c", "\uf03e", "b"])))
def test_a_users_text_never_becomes_markup(pieces):
    shown = printable(f"<p>{escape(''.join(pieces))}</p>")
    for ours in ("<p>", "</p>", "<br>", '<span class="long">', '<span class="digest">', "<span>", "</span>"):
        shown = shown.replace(ours, "")
    assert not {"<", ">"} & set(shown)
