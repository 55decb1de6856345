"""A draft as a Word file. Each question is a heading, so the file can be edited and brought back as one's own plan."""

import io
import re
from collections.abc import Iterable, Sequence
from datetime import datetime

import docx
from docx.shared import Inches

from calculations.code_names import for_people
from calculations.findings import Finding
from calculations.records.revision import Answer, FileRecord
from mvportal.clock import long_moment
from submissions.dossiers import CalculationResult, Dossier
from submissions.readouts import readout

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_MOST_COLUMNS = 6


def as_word(dossier: Dossier, findings: Sequence[Finding], made_at: datetime) -> bytes:
    content, writer = dossier.content, _Writer()
    writer.mark(f"Draft, not submitted · {content.reference}", title=content.title, author=content.provider)
    writer.text(content.title, "Title")
    writer.text(f"{content.kind_label} for {content.occasion}\n{content.programme_name}\n{content.provider}")
    writer.text(f"This is the draft as it stood on {long_moment(made_at)}. It is not certified or submitted.")
    if content.values and dossier.lines:
        writer.text("Values", "Heading 1")
        rows = [
            [line.resource.name, spec.label, *("—" if each is None else spec.show(each) for each in figures)]
            for line in dossier.lines
            for spec, *figures in line.figures
        ]
        writer.table(["Resource", "Value", "Claimed", "Calculated"], rows)
    if findings:
        writer.text("Findings of the portal’s checks", "Heading 1")
        rows = [[each.severity.capitalize(), each.where or "", for_people(each.message)] for each in findings]
        writer.table(["Kind", "Where", "Finding"], rows)
    for section in content.sections:
        writer.part(section.title, section.answers, section.files)
    for resource in content.resources:
        if answers := [each for each in (*resource.details, *resource.answers) if each.text or each.rows]:
            writer.part(f"Resource: {resource.name}", answers, [])
    for working in dossier.workings:
        writer.calculation(working)
    return writer.saved()


def _clean(text: str) -> str:
    return _NOT_XML.sub(" ", text)


class _Writer:
    def __init__(self) -> None:
        self._document = docx.Document()

    def mark(self, header: str, *, title: str, author: str) -> None:
        page, about = self._document.sections[0], self._document.core_properties
        page.left_margin = page.right_margin = Inches(1)
        page.header.paragraphs[0].text = header
        about.title, about.author, about.comments = _clean(title), _clean(author), ""

    def text(self, text: str, style: str | None = None) -> None:
        self._document.add_paragraph(_clean(text), style)

    def table(self, columns: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
        table = self._document.add_table(0, len(columns), "Light List Accent 1")
        for row in (columns, *rows):
            for cell, text in zip(table.add_row().cells, row, strict=True):
                cell.text = _clean(text)
        self.text("")

    def part(self, title: str, answers: Iterable[Answer], files: Iterable[FileRecord]) -> None:
        self.text(title, "Heading 1")
        for file in files:
            self.text(f"Attached: {file.name}", "List Bullet")
        for answer in answers:
            self.text(answer.label, "Heading 2")
            if len(answer.columns) > _MOST_COLUMNS:
                for number, row in enumerate(answer.rows, start=1):
                    self.table([f"Row {number}", ""], list(zip(answer.columns, row, strict=True)))
            elif answer.rows:
                self.table(answer.columns, answer.rows)
            else:
                for paragraph in answer.text.split("\n\n"):
                    self.text(paragraph)

    def calculation(self, working: CalculationResult) -> None:
        inputs = [each for each in working.record.answers if each.text or each.rows]
        self.part(f"Calculation: {working.title}", inputs, working.record.files)
        self.text("Result", "Heading 2")
        if not working.result or working.result.refused:
            self.text("There is no result yet.")
            return
        figures, grids = readout(working.result.values)
        if figures:
            self.table(["Figure", "Value"], figures)
        for grid in grids:
            self.text(grid.title, "Heading 3")
            self.table(grid.columns, grid.rows)
            if grid.left_out:
                self.text(f"And {grid.left_out:,} more, which the portal shows.")

    def saved(self) -> bytes:
        file = io.BytesIO()
        self._document.save(file)
        return file.getvalue()
