"""A year's values in force, and how much of each lacks a site, a contract or proof."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from django.http import Http404

from calculations.results import Values
from calculations.rulebooks.kinds import Kind, ValueSpec
from mvportal.accounts.models import FILING_ROLES, User
from mvportal.market.models import Auction
from reviews.coverage.models import Matching
from reviews.coverage.selectors import KINDS
from reviews.values.facts import family_key
from reviews.values.selectors import Value, ValuesInForce
from reviews.years.access import ProgrammeYear
from submissions.models import Submission
from submissions.occasions import Occasion

_IN_MW = {"MW": 1.0, "kW": 0.001}


class Measure(NamedTuple):
    """One set of values that can be added up. A resource claims the same MW in each auction and month."""

    kind: Kind
    occasion: Occasion
    spec: ValueSpec

    def __str__(self) -> str:
        return f"{self.spec.label}, {self.occasion}"

    @property
    def key(self) -> str:
        return f"{family_key(self.kind)}.{self.occasion.key}".replace("/", "-")


def measures_of(year: ProgrammeYear) -> list[Measure]:
    """The one furthest along comes first: a report before a plan, and the latest month before the others."""
    decided = Submission.objects.filter(decision__isnull=False, **year.columns)
    filed = list(decided.order_by().values_list("kind_key", "auction", "month").distinct())
    auctions = Auction.objects.in_bulk({auction for _, auction, _ in filed})
    found: dict[Any, Measure] = {}
    for key, auction, month in sorted(filed, key=lambda each: each[0]):
        kind = year.book.kinds[key]
        if kind.values and kind.values[0].unit in _IN_MW:
            measure = Measure(kind, Occasion(year.programme, year.year, auctions.get(auction), month), kind.values[0])
            found.setdefault(measure.key, measure)
    return sorted(found.values(), key=_progress, reverse=True)


def measure_named(year: ProgrammeYear, key: str = "") -> Measure:
    """Without a key, the first."""
    if found := next((each for each in measures_of(year) if key in ("", each.key)), None):
        return found
    raise Http404


def _progress(measure: Measure) -> tuple[object, ...]:
    kind, occasion = measure.kind, measure.occasion
    day = occasion.auction.opens if occasion.auction else occasion.month or occasion.year.start
    return any(each.claimed for each in kind.values), bool(occasion.month), not occasion.auction, day, kind.order


class Amounts(NamedTuple):
    """In MW. The rows' shares are applied to the value in force, so a reduction falls on all rows alike."""

    in_force: float
    unlisted: float
    """What rests on no table of measures, such as on meters, and so has no rows to test."""
    uncounted: float
    """What a worker has yet to count."""
    lacking: dict[str, float]

    @property
    def listed(self) -> float:
        return self.in_force - self.unlisted - self.uncounted


class Line(NamedTuple):
    resource: int
    name: str
    provider: str
    zone: str
    reference: str
    number: int | None
    basis: str
    rows: str | None
    """The hash of its filing's rows, if it has any among them."""
    amounts: Amounts


class Total(NamedTuple):
    name: str
    resources: int
    amounts: Amounts


GROUPINGS: dict[str, Callable[[Line], str]] = {
    "provider": lambda line: line.provider,
    "zone": lambda line: line.zone or "No zone",
}


def total_of(name: str, lines: list[Line]) -> Total:
    parts = [line.amounts for line in lines]
    amounts = Amounts(
        in_force=sum(each.in_force for each in parts),
        unlisted=sum(each.unlisted for each in parts),
        uncounted=sum(each.uncounted for each in parts),
        lacking={kind: sum(each.lacking[kind] for each in parts) for kind in KINDS},
    )
    return Total(name, len(lines), amounts)


def totals_by(by: str, lines: Iterable[Line]) -> list[Total]:
    groups = defaultdict(list)
    for line in lines:
        groups[GROUPINGS[by](line)].append(line)
    return [total_of(name, members) for name, members in sorted(groups.items())]


def values_of(measure: Measure) -> Iterator[tuple[Value, float]]:
    """Each that has something in force, with that in MW."""
    occasion, spec = measure.occasion, measure.spec
    wanted: dict[str, Any] = {"programme": occasion.programme, "year": occasion.year, "month": occasion.month}
    for value in ValuesInForce(families=[family_key(measure.kind)], **wanted):
        if value.occasion == occasion and (figure := value.get(spec.key)) is not None:
            yield value, float(figure) * _IN_MW[spec.unit]


@dataclass
class YearsEvidence:
    """Give it only to a reader of the year. Their own organization's resources are left out."""

    measure: Measure
    user: User

    @cached_property
    def lines(self) -> list[Line]:
        own = {each.pk for each in self.user.organisations_as(*FILING_ROLES)}
        filed = {f"revision__submission__{name}": each for name, each in self.measure.occasion.columns.items()}
        links = Matching.revisions.through.objects.filter(**filed)
        counted: dict[int | None, tuple[Values | None, str | None]] = {None: ({}, None)}  # No filing, so no rows.
        counted |= {each[0]: each[1:] for each in links.values_list("revision", "matching__totals", "matching__rows")}
        return [
            self._line(value, mw, *counted.get(value.approval.revision if value.approval else None, (None, None)))
            for value, mw in values_of(self.measure)
            if value.resource.organisation_id not in own
        ]

    def _line(self, value: Value, mw: float, totals: Values | None, rows: str | None) -> Line:
        resource, approval = value.resource, value.approval
        sums = (totals or {}).get(str(resource.pk))
        if sums and sums["kw"] > 0:
            amounts = self._shared_out(value, mw, sums)
        else:
            amounts = Amounts(
                mw, 0.0 if totals is None else mw, mw if totals is None else 0.0, dict.fromkeys(KINDS, 0.0)
            )
        about = (resource.pk, resource.name, resource.organisation.name, resource.zone)
        filing = (approval.reference, approval.number) if approval and approval.revision else ("", None)
        return Line(
            *about, *filing, str(value.basis.cause.label) if value.basis else "", rows if sums else None, amounts
        )

    def _shared_out(self, value: Value, mw: float, sums: Values) -> Amounts:
        """An approval that is only the rows' total, rounded up, is no more than that total."""
        spec, rows_kw = self.measure.spec, sums["kw"]
        approved = float((value.approval and value.approval.figures.get(spec.key)) or 0) * _IN_MW[spec.unit] * 1000
        rounding = 10**-spec.places * _IN_MW[spec.unit] * 1000
        listed = mw * rows_kw / approved if approved > rows_kw + rounding else mw
        lacking = {kind: listed * max(0.0, 1 - sums[f"{kind}_kw"] / rows_kw) for kind in KINDS}
        return Amounts(mw, mw - listed, 0.0, lacking)

    def matching(self, *, provider: str = "", zone: str = "", q: str = "", lacking: str = "") -> list[Line]:
        """With `lacking`, those that lack some of that, and the most first."""
        words = q.casefold().split()
        found = [
            line
            for line in self.lines
            if provider in ("", line.provider)
            and zone in ("", GROUPINGS["zone"](line))
            and all(word in f"{line.name} {line.provider} {line.zone} {line.reference}".casefold() for word in words)
        ]
        if not lacking:
            return found
        wanting = (line for line in found if line.amounts.lacking[lacking] > 1e-9)
        return sorted(wanting, key=lambda line: -line.amounts.lacking[lacking])
