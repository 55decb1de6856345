"""The headings and paragraphs of a PDF, from the lines of its pages. A PDF does not say which are headings."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from calculations.outlines.passages import Block, numbered_level, unnumbered

_MARGIN = 2
"""How many lines at the top and at the foot of a page may be a running head."""
_LONGEST_HEADING = 12
_MOST_HEADINGS_IN_A_ROW = 3
_UNNUMBERED = 7
_PAGE_NUMBER = re.compile(r"(page )?[-– ]*#( (of|/) #)?[-– ]*")
_LEADER = re.compile(r"(\. ?){4,}\s*\d{1,4}$")
_BULLET = re.compile(r"[•◦▪‣·*–-]\s*")
_SENTENCE_END = re.compile(r"[.?!:][\"”’)]*$")


class _Line(NamedTuple):
    text: str
    page: int


def page_blocks(pages: Sequence[str]) -> Iterator[Block]:
    lines = list(_body_lines(pages))
    if not lines:
        return
    widths = sorted(len(line.text) for line in lines)
    full = max(40, int(widths[len(widths) * 85 // 100] * 0.8))
    paragraph: list[_Line] = []
    for line, level in zip(lines, _levels(lines, full), strict=True):
        if paragraph and (level or _BULLET.match(line.text) or _ends_paragraph(paragraph[-1].text, line.text, full)):
            yield _joined(paragraph)
            paragraph = []
        if level:
            yield Block(line.text, level, line.page, line.page)
        else:
            paragraph.append(line)
    if paragraph:
        yield _joined(paragraph)


def _body_lines(pages: Sequence[str]) -> Iterator[_Line]:
    """Without running heads, page numbers and the table of contents."""
    split = [[" ".join(line.split()) for line in page.splitlines() if line.strip()] for page in pages]
    margins = Counter(each for lines in split for each in {*map(_pattern, lines[:_MARGIN] + lines[-_MARGIN:])})
    running = {each for each, count in margins.items() if count >= max(2, len(pages) / 2)}
    for number, lines in enumerate(split, start=1):
        for place, line in enumerate(lines):
            in_margin = place < _MARGIN or place >= len(lines) - _MARGIN
            is_running = in_margin and (_pattern(line) in running or _PAGE_NUMBER.fullmatch(_pattern(line)))
            if not is_running and not _LEADER.search(line[-40:]):
                yield _Line(line, number)


def _pattern(line: str) -> str:
    return re.sub(r"\d+", "#", line.lower())


def _ends_paragraph(line: str, following: str, full: int) -> bool:
    return len(line) < full and (bool(_SENTENCE_END.search(line)) or not following[0].islower())


def _levels(lines: list[_Line], full: int) -> list[int]:
    texts = ["", *(line.text for line in lines), ""]
    levels = [_level(texts[place - 1], texts[place], texts[place + 1], full) for place in range(1, len(lines) + 1)]
    checked: list[int] = []
    for is_bare, run in groupby(levels, lambda level: level > _UNNUMBERED):
        found = list(run)  # Many short lines in a row are a list or a table, though the last may head what follows.
        checked += [0] * (len(found) - 1) + found[-1:] if is_bare and len(found) > _MOST_HEADINGS_IN_A_ROW else found
    return checked


def _level(before: str, line: str, after: str, full: int) -> int:
    """A heading is a short line with no full stop, between the end of one paragraph and the start of another."""
    words, level = unnumbered(line), numbered_level(line)
    stands_alone = (len(before) < full or _SENTENCE_END.search(before) or level > 1) and not after[:1].islower()
    if not (stands_alone and after and words[:1].isupper()) or line.endswith((".", ",", ";", ":")):
        return 0
    if level or line.endswith("?"):
        return (level or _UNNUMBERED + 1) if len(words.split()) <= 2 * _LONGEST_HEADING else 0
    has_figures = sum(any(map(str.isdigit, word)) for word in words.split()) > 1 or "=" in words
    if has_figures or len(line) >= full or len(words.split()) > _LONGEST_HEADING:
        return 0
    return _UNNUMBERED if words.isupper() else _UNNUMBERED + 1


def _joined(lines: list[_Line]) -> Block:
    """A hyphen at the end of a line is kept, since it may be the word's own."""
    text = "".join(line.text if re.search(r"\w-$", line.text[-2:]) else f"{line.text} " for line in lines)
    return Block(text.strip(), 0, lines[0].page, lines[-1].page)
