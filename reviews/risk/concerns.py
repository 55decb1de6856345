"""What a reviewer should look into, each thing with the MW that rests on it."""

from calendar import monthrange
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from calculations.code_names import for_people
from calculations.findings import Severity
from calculations.wording import counted
from reviews.double_claims import selectors as matches
from reviews.plausibility.findings import IN_MW, STAFF_CHECKS
from reviews.risk.hooks import WORTH, Worth
from reviews.second_review.selectors import size_mw
from submissions.checks import TaskFinding, findings_for
from submissions.dossiers import Dossier, once_per_dossier
from submissions.traits.selectors import described


class Concern(NamedTuple):
    words: str
    mw: float
    part: str
    """Concerns about one part of a submission may well be about the same megawatts."""


@once_per_dossier
def staff_findings(dossier: Dossier) -> list[TaskFinding]:
    return [finding for check in STAFF_CHECKS.functions(dossier.submission) for finding in check(dossier)]


@once_per_dossier
def worth_of(dossier: Dossier) -> Worth:
    month = dossier.content.month
    price = dossier.rules["capacity_price"] * (monthrange(month.year, month.month)[1] if month else 365)
    own = (worth for function in WORTH.functions(dossier.submission) if (worth := function(dossier)))
    return next(own, None) or Worth(float(size_mw(dossier, {})), price)


def concerns_of(dossier: Dossier) -> list[Concern]:
    """Those that any reviewer may see."""
    standing = (each for each in findings_for(dossier) if not getattr(each, "cleared", False))
    return [*as_concerns(dossier, standing), *_double_claims(dossier)]


def as_concerns(dossier: Dossier, findings: Iterable[TaskFinding]) -> Iterator[Concern]:
    for each in findings:
        if each.severity is not Severity.NOTE:
            yield Concern(for_people(each.message), _mw_at_stake(dossier, each), each.task)


def _mw_at_stake(dossier: Dossier, finding: TaskFinding) -> float:
    """An error stops the whole submission. A warning about its wording puts no figure in doubt."""
    if finding.severity is Severity.ERROR:
        return worth_of(dossier).mw
    if finding.mw_at_stake is not None:
        return finding.mw_at_stake
    if finding.code == "claim_above_calculated":
        lines = (line for line in dossier.lines if finding.task == f"resource:{line.resource.id}")
        figures = (each for line in lines for each in line.figures if each.spec.unit in IN_MW)
        return max((float(each.excess or 0) * IN_MW[each.spec.unit] for each in figures), default=0)
    about = (each for each in described(dossier) if finding.task == f"analysis:{each.record.analysis}")
    return sum(each.traits.kw_by_code.get(finding.code, 0) for each in about if each.record.counts) / 1000


def _double_claims(dossier: Dossier) -> Iterator[Concern]:
    if dossier.revision and dossier.revision.matches.exists():
        doubtful = matches.matches_of(dossier.revision).filter(matches.OPEN | matches.DISALLOWED)
        if (stake := matches.total(matches.stakes(doubtful).values())).rows:
            yield Concern(f"{counted(stake.rows, 'row')} may be claimed twice.", stake.mw, "matches")


def total_mw(concerns: Iterable[Concern], size: float) -> float:
    """The largest of each part, added up. It passes the size only where one does, as a claim far too low can."""
    largest = {each.part: each.mw for each in sorted(concerns, key=lambda each: each.mw)}
    return min(sum(largest.values()), max([size, *largest.values()]))


def reason_of(concerns: list[Concern]) -> str:
    """The first sentence of the one with the most at stake."""
    if not concerns:
        return ""
    first = max(concerns, key=lambda each: round(each.mw, 3)).words.split(". ")[0].rstrip(".")
    return f"{first}." + (f" And {counted(len(concerns) - 1, 'more finding')}." if len(concerns) > 1 else "")
