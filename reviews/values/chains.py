"""A value's facts one after another, with what each left in force."""

from dataclasses import replace
from typing import NamedTuple

from django.urls import reverse

from reviews.values.facts import AUDITS, Cause, Fact
from reviews.values.selectors import Value


class Step(NamedTuple):
    fact: Fact
    after: Value
    moved: bool
    has_lapsed: bool
    """It once had a say in the value, or would have had, and has none now."""
    can_be_set_aside: bool

    @property
    def path(self) -> str:
        fact = self.fact
        return reverse("submissions:revision", args=[fact.reference, fact.number]) if fact.number else fact.path


def steps_of(value: Value) -> list[Step]:
    """Oldest first."""
    steps, before, corrected = [], replace(value, facts=[]), {each.corrects for each in value.facts}
    for count, fact in enumerate(value.facts, start=1):
        after = replace(value, facts=value.facts[:count])
        has_lapsed = bool(fact.figures or fact.cause == Cause.ZERO) and fact not in value.folded.counting
        correctable = fact.cause in AUDITS and fact.key not in corrected
        steps.append(Step(fact, after, after.figures != before.figures, has_lapsed, correctable))
        before = after
    return steps
