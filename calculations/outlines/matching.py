"""Which passages answer each narrative question, by the words that they share with it (BM25, with headings weighted).

Only a question that is answered in prose gets any, so no figure, date or choice is ever taken from a document.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from calculations.outlines.passages import Passage, unnumbered
from calculations.outlines.terms import terms_of
from calculations.rulebooks.questions import Question, Section

MOST_PROPOSED = 3
_OWN_HEADING, _OUTER_HEADING = 2.5, 0.7
"""What a term in a heading counts for, where one in the text counts for 1."""
_CUE, _LABEL, _HELP, _TITLE = 1.5, 1.0, 0.35, 0.35
_SATURATION, _LENGTH = 1.0, 0.5
_SHARED = 0.2
"""How much a term loses for being in many questions, as “equipment” is."""
_RIVALRY = 1.0
"""How much a passage loses for answering another question better."""
_LEAST, _CLOSE = 0.035, 0.1
"""The shares of a question's possible score below which a passage is not proposed, and is called a weak match."""


class Proposal(NamedTuple):
    place: int
    """Of the passage, among the document's."""
    weak: bool


def narrative(section: Section) -> list[Question]:
    return [question for question in section.questions if question.type == "long_text"]


def proposals(
    passages: Sequence[Passage], sections: Iterable[Section], cues: Mapping[str, Mapping[str, str]]
) -> dict[str, list[Proposal]]:
    """By `SECTION.QUESTION`, the best first."""
    wanted = {
        f"{section.key}.{question.key}": _wanted(section, question, cues.get(section.key, {}).get(question.key, ""))
        for section in sections
        for question in narrative(section)
    }
    index, askers = _Index(passages), Counter(term for terms in wanted.values() for term in terms)
    scores = {
        key: index.scores({term: weight / askers[term] ** _SHARED for term, weight in terms.items()})
        for key, terms in wanted.items()
    }
    best: dict[int, float] = defaultdict(float)
    for found in scores.values():
        for place, score in found.items():
            best[place] = max(best[place], score)
    return {key: _ranked(found, best) for key, found in scores.items()}


def _ranked(scores: dict[int, float], best: dict[int, float]) -> list[Proposal]:
    weighed = {place: score * (score / best[place]) ** _RIVALRY for place, score in scores.items() if score >= _LEAST}
    places = sorted(weighed, key=lambda place: (-weighed[place], place))[:MOST_PROPOSED]
    return [Proposal(place, weighed[place] < _CLOSE) for place in places]


def _wanted(section: Section, question: Question, cues: str) -> dict[str, float]:
    wanted: dict[str, float] = defaultdict(float)
    for text, weight in ((cues, _CUE), (question.label, _LABEL), (question.help, _HELP), (section.title, _TITLE)):
        for term in dict.fromkeys(terms_of(text)):
            wanted[term] += weight
    return wanted


class _Index:
    def __init__(self, passages: Sequence[Passage]) -> None:
        bodies = [Counter(terms_of(each.text)) for each in passages]
        usual = sum(each.total() for each in bodies) / max(1, len(bodies)) or 1
        self.size = len(passages)
        self.counts: dict[str, dict[int, float]] = defaultdict(lambda: defaultdict(float))
        for place, (passage, body) in enumerate(zip(passages, bodies, strict=True)):
            length = 1 - _LENGTH + _LENGTH * body.total() / usual
            for term, count in body.items():
                self.counts[term][place] += count / length
            for depth, heading in enumerate(reversed(passage.headings)):
                for term in dict.fromkeys(terms_of(unnumbered(heading))):
                    self.counts[term][place] += _OUTER_HEADING if depth else _OWN_HEADING

    def scores(self, wanted: dict[str, float]) -> dict[int, float]:
        """Each as a share of what a passage with every term would score."""
        found: dict[int, float] = defaultdict(float)
        possible = 0.0
        for term, weight in wanted.items():
            holders = self.counts.get(term, {})
            worth = weight * math.log(1 + (self.size + 0.5) / (max(1, len(holders)) + 0.5))
            possible += worth * (0.3 if " " in term else 1)
            for place, count in holders.items():
                found[place] += worth * count / (count + _SATURATION)
        return {place: score / possible for place, score in found.items()}
