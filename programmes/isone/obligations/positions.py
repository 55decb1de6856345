"""Each month's obligation against the resource's value with avoided losses.

A month's base payment is its obligation in kW times that obligation's price. Pay-for-performance is the ISO's to
settle, so no charge is estimated.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Literal

from calculations.methods.isone.months import Month
from calculations.rulebooks.kinds import DOLLARS, ValueSpec
from calculations.rulebooks.rules import Rules
from mvportal import clock
from programmes.isone.models import Obligation
from programmes.isone.obligations.selectors import obligations_path
from programmes.isone.programme import MONTHLY, PLAN, PROGRAMME
from reviews.positions.hooks import Position
from reviews.positions.undecided import Undecided
from reviews.values.facts import Cause
from reviews.values.hooks import Consequence
from reviews.values.selectors import Value, ValuesInForce
from submissions.models import Resource
from submissions.register.selectors import Holding, holdings_of

MW = ValueSpec(key="mw", label="Capacity")
_REPORTED = "with_losses_mw"
_ALIKE = ("year", "season", "obligation_mw", "approved_mw", "basis", "drafted_mw")

Season = Literal["summer", "winter"]


def _obligations(values: ValuesInForce) -> dict[Resource, dict[date, list[Obligation]]]:
    found: dict[Resource, dict[date, list[Obligation]]] = defaultdict(lambda: defaultdict(list))
    for each in Obligation.objects.filter(**values.selection.where(year=None)).select_related("resource__organisation"):
        found[each.resource][each.month].append(each)
    return found


def _owed_mw(obligations: list[Obligation]) -> Decimal:
    return sum((each.mw for each in obligations), Decimal(0))


def _shortfall_mw(obligations: list[Obligation], mw: Decimal | None) -> Decimal:
    """A resource that adds load is short by its whole obligation, and no more."""
    return max(Decimal(0), _owed_mw(obligations) - max(mw or Decimal(0), Decimal(0)))


def _payment(obligations: list[Obligation]) -> Decimal:
    return DOLLARS.rounded(sum((each.payment for each in obligations), Decimal(0)))


def consequences(values: ValuesInForce) -> Iterator[Consequence]:
    """Of the months that have a value of their own."""
    reported = [each for each in values if each.resource.programme == PROGRAMME and each.family == MONTHLY]
    obligations = _obligations(values) if reported else {}
    for value in reported:
        own = obligations.get(value.resource, {}).get(value.occasion.month or date.min)
        if own and (mw := value.get(_REPORTED)) is not None:
            shortfall = _shortfall_mw(own, mw)
            yield Consequence(
                value.resource, value.occasion, "Capacity Supply Obligation", shortfall, None, _payment(own)
            )


def positions(values: ValuesInForce, undecided: Undecided) -> Iterator[Position]:
    obligations, valued = _obligations(values), defaultdict(list)
    for value in (each for each in values if each.figures) if obligations else ():
        valued[value.resource.pk].append(value)
    holdings = cache(lambda organisation: holdings_of(organisation, PROGRAMME))
    for resource, months in obligations.items():
        worth = _Worth(resource, valued[resource.pk], holdings(resource.organisation).get(resource), values, undecided)
        yield from _joined([worth.position(Month(month), own) for month, own in months.items()])


class _Worth:
    """What one resource's obligations are held against."""

    def __init__(
        self, resource: Resource, own: list[Value], holding: Holding | None, values: ValuesInForce, undecided: Undecided
    ) -> None:
        self._resource, self._holding, self._values, self._undecided = resource, holding, values, undecided
        self._plans = [each for each in own if each.family == PLAN]
        self._reported = {
            Month(each.occasion.month): (mw, each.basis)
            for each in own
            if each.family == MONTHLY and each.occasion.month and (mw := each.get(_REPORTED)) is not None
        }

    def _rules(self, month: Month) -> Rules:
        return self._values.rules(PROGRAMME, month.year)

    def _season(self, month: Month) -> Season:
        winter = self._rules(month)["winter_obligation_season"]
        return "winter" if next(winter.days_between(month.first, month.last), None) else "summer"

    def position(self, month: Month, obligations: list[Obligation]) -> Position:
        season, gross_up = self._season(month), 1 + self._rules(month)["avoided_losses"]
        mw, basis = self._approved(month, season, gross_up)
        return Position(
            resource=self._resource,
            year=month.year,
            period=month.name,
            spans=((month.first, month.last),),
            obligation_mw=_owed_mw(obligations),
            approved_mw=mw,
            basis=basis,
            drafted_mw=self._drafted(month, season),
            shortfall_mw=_shortfall_mw(obligations, mw),
            revenue=_payment(obligations),
            charge=None,
            path=obligations_path(self._resource),
            season=season,
            gross_up=gross_up,
        )

    def _approved(self, month: Month, season: Season, gross_up: float) -> tuple[Decimal | None, str]:
        """The month's own report; else the mean of its season's reports that year; else the last plan."""
        if month in self._reported:
            own, fact = self._reported[month]
            return own, fact.cause.label if fact and fact.cause != Cause.APPROVAL else "The month’s own report"
        alike = [
            mw for each, (mw, _) in self._reported.items() if (each.year, self._season(each)) == (month.year, season)
        ]
        if alike:
            return MW.rounded(sum(alike, Decimal(0)) / len(alike)), f"The mean of this {season}’s reports"
        plan = next((each for each in reversed(self._plans) if each.occasion.year <= month.year), None)
        if plan is None or (mw := _planned_mw(plan.figures, season)) is None:
            return None, "No plan is approved for this period"
        basis = f"The plan for {plan.occasion.year}"
        if self._holding and self._holding.rows and plan.occasion.year < month.year and month.last >= clock.today():
            left = MW.rounded(self._holding.in_year(month.year)[season == "winter"] * gross_up / 1000)
            if left < mw:
                return left, f"{basis}, cut to what the register then has in service"
        return mw, basis

    def _drafted(self, month: Month, season: Season) -> Decimal | None:
        if report := self._undecided.of(self._resource, MONTHLY, month.year, month.first):
            return report.get(_REPORTED)
        plan = {} if month in self._reported else self._undecided.of(self._resource, PLAN, month.year)
        return _planned_mw(plan, season)


def _planned_mw(figures: Mapping[str, Decimal | None], season: Season) -> Decimal | None:
    with_losses = figures.get(f"{season}_with_losses_mw")
    return figures.get(f"{season}_mw") if with_losses is None else with_losses


def _joined(months: list[Position]) -> list[Position]:
    """Months in a row that are alike become one position."""
    joined: list[Position] = []
    for each in months:
        (first, last), before = each.spans[0], joined[-1] if joined else None
        follows = before is not None and (first - before.spans[0][1]).days == 1
        if before and follows and all(getattr(before, name) == getattr(each, name) for name in _ALIKE):
            start, revenue = before.spans[0][0], (before.revenue or 0) + (each.revenue or Decimal(0))
            period = f"{start:%B}{f' {start.year}' * (start.year != last.year)} to {last:%B %Y}"
            joined[-1] = replace(before, spans=((start, last),), period=period, revenue=revenue)
        else:
            joined.append(each)
    return joined
