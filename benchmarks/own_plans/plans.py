"""Made-up plans, and the Word and PDF files that a provider would have of them.

A plan is written with `#` headings. After a heading, `{section.question ...}` names the questions that the text under
it answers. A model wrote the plans and these labels.
"""

import io
import re
from dataclasses import dataclass
from html import escape
from pathlib import Path

import docx

from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.loader import rulebook

_HEADING = re.compile(r"^(#+) (.+?)(?: \{(.+)\})?$", re.MULTILINE)
_PAGE = """@page { size: letter; margin: 1in; @top-left { content: "M&V Plan | Confidential" }
@bottom-center { content: "Page " counter(page) " of " counter(pages) } } body { font: 11pt serif }"""


@dataclass(frozen=True)
class Part:
    level: int
    heading: str
    answers: list[str]
    paragraphs: list[str]


@dataclass(frozen=True)
class Plan:
    name: str
    programme: str
    kind: Kind
    parts: list[Part]

    def as_word(self) -> bytes:
        document, file = docx.Document(), io.BytesIO()
        for part in self.parts:
            document.add_heading(part.heading, part.level)
            for paragraph in part.paragraphs:
                document.add_paragraph(paragraph)
        document.save(file)
        return file.getvalue()

    def as_pdf(self) -> bytes:
        from weasyprint import HTML

        body = "".join(
            f"<h{part.level}>{escape(part.heading)}</h{part.level}>"
            + "".join(f"<p>{escape(each)}</p>" for each in part.paragraphs)
            for part in self.parts
        )
        return HTML(string=f"<style>{_PAGE}</style>{body}").write_pdf()


def plans(folder: str) -> list[Plan]:
    return [_read(path) for path in sorted(Path(__file__).with_name(folder).glob("*.txt"))]


def _read(path: Path) -> Plan:
    about, *pieces = _HEADING.split(path.read_text(encoding="utf-8"))
    programme, kind = about.split()
    parts = [
        Part(len(marks), heading, (answers or "").split(), text.strip().splitlines())
        for marks, heading, answers, text in zip(*[iter(pieces)] * 4, strict=True)
    ]
    return Plan(path.stem, programme, rulebook(programme).kinds[kind], parts)
