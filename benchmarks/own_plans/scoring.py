from collections.abc import Sequence
from typing import NamedTuple

from benchmarks.own_plans.plans import Plan
from calculations.outlines.matching import proposals
from calculations.outlines.passages import Passage
from calculations.rulebooks.loader import rulebook


class Score(NamedTuple):
    answered: int
    """Narrative questions that the plan answers."""
    first: int
    listed: int
    unanswered: int
    proposed_anyway: int
    """Of those, how many get a passage that is not called a weak match."""
    misses: list[str]


def score(plan: Plan, passages: Sequence[Passage]) -> Score:
    """A passage is right if it starts as the labeled text does, so a heading that was misread counts against it."""
    proposed = proposals(passages, plan.kind.sections, rulebook(plan.programme).cues)
    starts: dict[str, list[str]] = {}
    for part in plan.parts:
        for key in part.answers:
            starts.setdefault(key, []).append(_start(" ".join(part.paragraphs)))
    right = {key: [_start(passages[place].text) in starts[key] for place, _ in proposed[key]] for key in starts}
    misses = [
        f"{key}: {[passages[place].headings[-1:] for place, _ in proposed[key]]}"
        for key, found in right.items()
        if not any(found[:1])
    ]
    others = [bool(found and not found[0].weak) for key, found in proposed.items() if key not in starts]
    listed = sum(map(any, right.values()))
    return Score(len(right), len(right) - len(misses), listed, len(others), sum(others), misses)


def _start(text: str) -> str:
    return "".join(text.split())[:40]
