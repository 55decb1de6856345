"""From a resource's facts to the value that they leave in force. It reads no database."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from calculations.rulebooks.kinds import ValueSpec
from reviews.values.facts import AUDITS, DECISIONS, Cause, Fact, Figures


@dataclass(frozen=True)
class Fold:
    figures: Figures = field(default_factory=dict)
    """Empty where nothing is in force."""
    approval: Fact | None = None
    """The approval that it rests on, made here or brought in."""
    basis: Fact | None = None
    """The last fact that shaped it."""
    counting: tuple[Fact, ...] = ()
    """Every fact that it has to respect, whether or not that moves it."""


def fold(facts: Sequence[Fact], specs: Sequence[ValueSpec]) -> Fold:
    """`facts` are those of one subject, oldest first.

    All else rests on an approval: without one there is no value, or a zero. An audit sets the approved figures up or
    down. A ruling, and an audit during the year, can only lower them.
    """
    published, corrected = _published(facts), {each.corrects for each in facts if each.cause == Cause.CORRECTION}
    facts = [each for each in facts if published.get(each.key, each.key) not in corrected]
    approval = _approval(facts)
    zero = _last(facts, Cause.ZERO, decision=approval.decision if approval else None)
    if zero and not (approval and approval.cause == Cause.BROUGHT_IN):
        figures = {spec.key: spec.rounded(0) for spec in specs} | dict(zero.figures)
        return Fold(figures, approval, zero, (approval, zero) if approval else (zero,))
    if approval is None:
        return Fold()
    found = Fold(approval.figures, approval, approval, (approval,))
    if restated := _last(facts, Cause.CANCELLATION, revision=approval.revision):
        found = _after(found, restated, {**found.figures, **restated.figures})
    if audit := _last(facts, Cause.AUDIT):
        own = [each for each in facts if each.key not in published]
        earlier, now = _approval(own[: own.index(audit)]), _approval(own) or approval
        tested = audit.tested or (earlier.figures if earlier else None)
        held = tested is not None and not _lowers(now.figures, tested, specs)
        found = _after(found, audit, moved(found.figures, audit.figures, specs, only_down=not held), sets=held)
    ruling = _last(facts, Cause.RULING, revision=approval.revision)
    limits = [ruling] if ruling and ruling.figures else []
    for limit in (*limits, *(each for each in facts if each.cause == Cause.LATE_AUDIT)):
        found = _after(found, limit, moved(found.figures, limit.figures, specs, only_down=True))
    return found


def _after(before: Fold, fact: Fact, figures: Figures, *, sets: bool = False) -> Fold:
    basis = fact if sets or figures != before.figures else before.basis
    return replace(before, figures=figures, basis=basis, counting=(*before.counting, fact))


def _published(facts: Sequence[Fact]) -> dict[str, str]:
    """The decisions that only put an audit's values in a letter, or repeat one that did, each with that audit's key."""
    audits = {each.decision: each.key for each in facts if each.cause in AUDITS and each.decision}
    found: dict[str, str] = {}
    last: dict[int | None, Fact] = {}
    for decision in (each for each in facts if audits and each.cause in DECISIONS):
        before = last.get(decision.revision)
        if decision.decision in audits:
            found[decision.key] = audits[decision.decision]
        elif before and before.key in found and before.figures == decision.figures:
            found[decision.key] = found[before.key]
        last[decision.revision] = decision
    return found


def _approval(facts: Sequence[Fact]) -> Fact | None:
    """A revision's last decision counts, and a submission's last approved revision. Of those, the last one filed."""
    decided = {each.revision: each for each in facts if each.cause in DECISIONS}
    approving = sorted((each for each in decided.values() if each.cause == Cause.APPROVAL), key=_filed)
    standing = [each for each in {each.submission: each for each in approving}.values() if each.figures]
    return max(standing, key=_filed, default=None) or _last(facts, Cause.BROUGHT_IN)


def _filed(decision: Fact) -> int:
    return decision.revision or 0


def _last(facts: Iterable[Fact], cause: Cause, **having: int | None) -> Fact | None:
    found = [each for each in facts if each.cause == cause and all(getattr(each, k) == v for k, v in having.items())]
    return found[-1] if found else None


def _lowers(later: Figures, earlier: Figures, specs: Iterable[ValueSpec]) -> bool:
    return any((later.get(spec.key) or 0) < (earlier.get(spec.key) or 0) for spec in specs if spec.claimed)


def moved(figures: Figures, to: Figures, specs: Sequence[ValueSpec], *, only_down: bool) -> Figures:
    """With the claimed values moved, and the others following them as they do in a decision."""
    now = dict(figures)
    for spec in (each for each in specs if each.claimed):
        old, new = figures.get(spec.key), to.get(spec.key)
        if new is not None and not (only_down and (old is None or old < new)):
            now[spec.key] = new
        if (value := now.get(spec.key)) is not None and (most := now.get(spec.at_most)) is not None:
            now[spec.key] = min(value, most)
    for spec in (each for each in specs if not each.claimed):
        base = spec.scales_with
        if spec.remainder_of:
            now[spec.key] = spec.among({key: value for key, value in now.items() if value is not None})
        elif base and spec.key in to and now.get(base) == to.get(base):
            given, old = to[spec.key], figures.get(spec.key)
            is_tie = only_down and figures.get(base) == to.get(base) and given is not None and old is not None
            now[spec.key] = min(given or 0, old or 0) + Decimal(0) if is_tie else given
        elif base and now.get(base) != figures.get(base):
            now[spec.key] = _scaled(spec, figures.get(spec.key), figures.get(base), now.get(base))
    return now


def _scaled(spec: ValueSpec, value: Decimal | None, old: Decimal | None, new: Decimal | None) -> Decimal | None:
    return spec.rounded(value * new / old) if value is not None and old and new is not None else None
