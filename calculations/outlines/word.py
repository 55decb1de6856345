"""The headings and paragraphs of a Word file, as it reads with its tracked changes accepted."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import fromstring

from calculations.outlines.passages import Block, numbered_level

_MOST_BYTES = 48 << 20
_LONGEST_HEADING = 14
_UNSTYLED = 7
"""The level of a heading that is only bold: below any that has a style or a number."""
_NOT_READ = {"del", "moveFrom", "Fallback", "pPr", "rPr"}
_MARKS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_HEADING_STYLE = re.compile(r"heading (\d)")
_NOT_TEXT_STYLE = re.compile(r"toc \d|toc heading|table of figures")


class NotWord(Exception):
    """Its argument is `unsupported`, `damaged` or `too_large`."""


def word_blocks(file: IO[bytes]) -> list[Block]:
    try:
        with zipfile.ZipFile(file) as archive:
            document, styles = _part(archive, "word/document.xml"), _part(archive, "word/styles.xml")
        if document is None:
            raise NotWord("unsupported")
        return list(_blocks(document, _Styles(styles)))
    except (zipfile.BadZipFile, zlib.error, EOFError, ParseError, ValueError, RuntimeError) as fault:
        raise NotWord("damaged") from fault


def _part(archive: zipfile.ZipFile, name: str) -> Element | None:
    """Without its namespaces, which differ between Word's strict and usual formats."""
    if name not in archive.namelist():
        return None
    if archive.getinfo(name).file_size > _MOST_BYTES:
        raise NotWord("too_large")
    root: Element = fromstring(archive.read(name))
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        element.attrib = {key.rpartition("}")[2]: value for key, value in element.attrib.items()}
    return root


def _value(element: Element, path: str) -> str:
    found = element.find(path)
    return "" if found is None else found.get("val", "")


def _is_on(element: Element, path: str) -> bool:
    return element.find(path) is not None and _value(element, path) not in ("0", "false", "off")


def _outline_level(element: Element) -> int:
    level = _value(element, "pPr/outlineLvl")
    return int(level) + 1 if level in tuple("012345678") else 0


class _Styles:
    def __init__(self, root: Element | None) -> None:
        self._by_id = {} if root is None else {each.get("styleId", ""): each for each in root.iter("style")}

    def _lineage(self, key: str) -> Iterator[Element]:
        seen = set()
        while key in self._by_id and key not in seen:
            seen.add(key)
            yield self._by_id[key]
            key = _value(self._by_id[key], "basedOn")

    def name(self, paragraph: Element) -> str:
        return next((_value(each, "name").lower() for each in self._lineage(_value(paragraph, "pPr/pStyle"))), "")

    def level(self, paragraph: Element) -> int:
        for each in (paragraph, *self._lineage(_value(paragraph, "pPr/pStyle"))):
            named = _HEADING_STYLE.fullmatch(_value(each, "name").lower())
            if level := int(named[1]) if named else _outline_level(each):
                return level
        return 0

    def is_bold(self, run: Element, paragraph: Element) -> bool:
        styles = (*self._lineage(_value(run, "rPr/rStyle")), *self._lineage(_value(paragraph, "pPr/pStyle")))
        return next((_is_on(each, "rPr/b") for each in (run, *styles) if each.find("rPr/b") is not None), False)


def _within(parent: Element, *tags: str) -> Iterator[Element]:
    """Through any wrappers, such as content controls, links and tracked insertions."""
    for child in parent:
        if child.tag in tags:
            yield child
        elif child.tag not in _NOT_READ:
            yield from _within(child, *tags)


def _run_text(run: Element) -> str:
    if _is_on(run, "rPr/vanish"):
        return ""
    parts = _within(run, "t", "txbxContent", *_MARKS)
    return "".join((each.text or "") if each.tag == "t" else _MARKS.get(each.tag, "") for each in parts)


def _text(paragraph: Element) -> str:
    """An equation's layout is lost, so it is marked and not copied."""
    parts = _within(paragraph, "r", "oMath")
    text = "".join(" [equation] " if each.tag == "oMath" else _run_text(each) for each in parts)
    return "\n".join(filter(None, (" ".join(line.split()) for line in text.splitlines())))


def _blocks(parent: Element, styles: _Styles) -> Iterator[Block]:
    for element in _within(parent, "p", "tbl"):
        if element.tag == "tbl":
            yield from _table(element, styles)
            continue
        yield from _paragraph(element, styles)
        for box in _within(element, "txbxContent"):
            yield from _blocks(box, styles)


def _paragraph(paragraph: Element, styles: _Styles) -> Iterator[Block]:
    text, style = _text(paragraph), styles.name(paragraph)
    if not text or _NOT_TEXT_STYLE.fullmatch(style):
        return
    runs = [run for run in _within(paragraph, "r") if _run_text(run).strip()]
    bold = [styles.is_bold(run, paragraph) for run in runs]
    is_short = len(text.split()) <= _LONGEST_HEADING and not text.endswith((".", ",", ";")) and style != "caption"
    if level := styles.level(paragraph):
        yield Block(" ".join(text.split()), level)
    elif is_short and runs and (all(bold) or text.isupper()):
        yield Block(" ".join(text.split()), numbered_level(text) or _UNSTYLED + (not text.isupper()))
    elif paragraph.find("pPr/numPr") is not None or style.startswith("list"):
        yield Block(f"• {text}")
    else:
        yield Block(text)


def _table(table: Element, styles: _Styles) -> Iterator[Block]:
    """A row to a line. In a form, whose rows are a label and a long answer, each label is a heading."""
    rows = [
        ["\n".join(filter(None, map(_text, _within(cell, "p")))) for cell in _within(row, "tc")]
        for row in _within(table, "tr")
        if row.find("trPr/del") is None
    ]
    answers = [row[1] for row in rows if len(row) == 2 and 0 < len(row[0].split()) <= 2 * _LONGEST_HEADING]
    if all(len(row) == 1 for row in rows):
        yield from _blocks(table, styles)
    elif sum(len(each.split()) > _LONGEST_HEADING for each in answers) * 2 > len(rows):
        for label, *rest in filter(None, rows):
            yield from [Block(" ".join(label.split()), _UNSTYLED + 2)] if label else []
            yield from (Block(each) for each in rest if each)
    elif lines := [" | ".join(" ".join(cell.split()) for cell in row) for row in rows if any(row)]:
        yield Block("\n".join(lines))
