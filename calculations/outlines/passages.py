"""A document as a run of headings and paragraphs, and the passages that its headings cut it into."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby, islice
from typing import NamedTuple

MOST_PASSAGES = 3000
_MOST_WORDS = 450
_LONGEST_HEADING = 300
_NUMBER = re.compile(
    r"(?:(?:section|part|chapter|appendix|attachment)\s+(?P<named>\d+|[a-z]|[ivx]+)\b[.:]?\s*[-–—]?"
    r"|(?P<dotted>(?:\d{1,2}|[a-z](?=\.\d))(?:\.\d{1,2})*)[.)]?|(?P<letter>[ivx]+|[a-z])[.)])\s+",
    re.IGNORECASE,
)


class Block(NamedTuple):
    text: str
    level: int = 0
    """1 for a main heading, 2 for one under it, and 0 for a paragraph."""
    first_page: int | None = None
    last_page: int | None = None


@dataclass(frozen=True)
class Passage:
    headings: tuple[str, ...]
    """From the outermost to its own."""
    text: str
    first_page: int | None = None
    """None, like `last_page`, in a document that has no fixed pages."""
    last_page: int | None = None


def numbered_level(heading: str) -> int:
    """2 for `3.1 Baseline`, and 0 for a heading with no number."""
    if not (number := _NUMBER.match(heading)):
        return 0
    if number["dotted"]:
        return number["dotted"].removesuffix(".0").count(".") + 1
    return 1 if number["named"] or number["letter"][0] in "IVX" else 2


def unnumbered(heading: str) -> str:
    return heading[number.end() :] if (number := _NUMBER.match(heading)) else heading


def page_range(pages: Iterable[int]) -> str:
    """As in `4–6, 9`."""
    runs = [[page for _, page in run] for _, run in groupby(enumerate(sorted(pages)), lambda each: each[1] - each[0])]
    return ", ".join(f"{run[0]}–{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def passages_of(blocks: Iterable[Block]) -> list[Passage]:
    """One for the text under each heading. Long text is cut between paragraphs, so that none is too long to judge."""
    return list(islice(_passages(blocks), MOST_PASSAGES))


def _passages(blocks: Iterable[Block]) -> Iterator[Passage]:
    above: list[Block] = []
    body: list[Block] = []
    for block in blocks:
        if not block.level:
            body.append(block)
            continue
        yield from _cut(above, body)
        above, body = [*(each for each in above if each.level < block.level), block], []
    yield from _cut(above, body)


def _cut(above: list[Block], body: list[Block]) -> Iterator[Passage]:
    """With no heading at all, each paragraph stands alone."""
    headings, most = tuple(each.text[:_LONGEST_HEADING] for each in above), _MOST_WORDS if above else 0
    runs: list[list[Block]] = []
    words = 0
    for block in body:
        words += (length := len(block.text.split()))
        if not runs or words > most:
            runs.append([])
            words = length
        runs[-1].append(block)
    for run in runs:
        yield Passage(headings, "\n\n".join(each.text for each in run), run[0].first_page, run[-1].last_page)
