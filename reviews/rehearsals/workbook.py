"""A revision's values, answers and findings as a workbook, for an operator that works in spreadsheets."""

import io
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any

from xlsxwriter import Workbook

from calculations.code_names import for_people
from calculations.records.revision import Answer
from submissions.checks import findings_for
from submissions.dossiers import Dossier

_MOST_CHARACTERS = 32_000
"""A cell holds no more, so a longer answer runs on in the next."""
_AS_TEXT = {"strings_to_formulas": False, "strings_to_urls": False, "in_memory": True}


def workbook_of(dossier: Dossier) -> bytes:
    content, file = dossier.content, io.BytesIO()
    mark = f"Not filed. {content.provider}: {content.kind_label} for {content.occasion}, {dossier.revision}"
    parts = [(each.title, each.answers) for each in content.sections]
    parts += [(f"Resource: {each.name}", [*each.details, *each.answers]) for each in content.resources]
    findings = (
        [each.severity.value, each.where, for_people(each.message), each.rule] for each in findings_for(dossier)
    )
    with Workbook(file, _AS_TEXT) as book:
        columns = {"Resource": 32, "Zone": 12, "Value": 36, "Unit": 8, "Claimed": 14, "Calculated": 14}
        _add_sheet(book, "Values", mark, columns, _values(dossier))
        answers = ([title, *row] for title, answers in parts for row in _answers(answers))
        _add_sheet(book, "Answers", mark, {"Section": 28, "Question": 48, "Answer": 90}, answers)
        _add_sheet(book, "Findings", mark, {"Kind": 10, "Where": 32, "Finding": 90, "Rule": 26}, findings)
    return file.getvalue()


def _values(dossier: Dossier) -> Iterator[list[Any]]:
    for line in dossier.lines:
        for spec, claimed, calculated in line.figures:
            rounded = None if calculated is None else spec.rounded(calculated)
            yield [line.resource.name, line.resource.zone, spec.label, spec.unit, claimed, rounded]


def _answers(answers: Iterable[Answer]) -> Iterator[list[str]]:
    for answer in answers:
        for number, row in enumerate(answer.rows, start=1):
            cells = (f"{column}: {cell}" for column, cell in zip(answer.columns, row, strict=True) if cell)
            yield [f"{answer.label}, row {number}", "\n".join(cells)]
        for start in range(0, len(answer.text), _MOST_CHARACTERS):
            yield [answer.label, answer.text[start : start + _MOST_CHARACTERS]]


def _add_sheet(book: Workbook, name: str, mark: str, columns: dict[str, int], rows: Iterable[Sequence[Any]]) -> None:
    sheet, bold = book.add_worksheet(name), book.add_format({"bold": True})
    wrapped = book.add_format({"text_wrap": True, "valign": "top"})
    sheet.write_string(0, 0, mark, bold)
    sheet.write_row(2, 0, list(columns), bold)
    sheet.freeze_panes(3, 0)
    for place, width in enumerate(columns.values()):
        sheet.set_column(place, place, width)
    for number, row in enumerate(rows, start=3):
        for place, cell in enumerate(row):
            if isinstance(cell, Decimal):
                sheet.write_number(number, place, float(cell), wrapped)
            elif cell:
                sheet.write_string(number, place, cell, wrapped)
