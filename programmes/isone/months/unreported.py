"""Months with performance hours for which a resource owed a report, and has none."""

from collections.abc import Iterator
from datetime import date

from calculations.calendars.eastern import eastern_date
from calculations.methods.isone.months import Month
from calculations.rulebooks.loader import rulebook
from mvportal import clock
from mvportal.market.selectors import RulesInForce
from programmes.isone.months.performance import owes_report
from programmes.isone.plans.approved import Plans
from programmes.isone.programme import MONTHLY, PROGRAMME
from reviews.values.facts import Fact
from reviews.values.selection import Selection
from reviews.values.unfiled import Owed, zeros_for
from submissions.occasions import Occasion


def unreported(selection: Selection) -> Iterator[Fact]:
    return zeros_for(_owed(selection), selection, "No performance is credited for the month.")


def _first_month(resource: int, plans: Plans) -> date | None:
    """Nothing was owed here before the month after its first approved plan came in, or before it was brought in."""
    received = plans.first_received(resource)
    after_plan = (Month.holding(eastern_date(received)) + 1).first if received else None
    return min(filter(None, (after_plan, plans.reports_from(resource))), default=None)


def _owed(selection: Selection) -> Iterator[Owed]:
    resources = list(selection.chosen_resources().filter(programme=PROGRAMME).prefetch_related("isone_assets"))
    plans, kind = Plans(each.pk for each in resources), rulebook(PROGRAMME).kinds[MONTHLY]
    firsts = {each: first for each in resources if (first := _first_month(each.pk, plans))}
    month, rules = Month.holding(clock.today()), RulesInForce()
    while firsts := {resource: first for resource, first in firsts.items() if first <= month.first}:
        occasion = Occasion.of_month(PROGRAMME, month.first)
        if selection.covers(occasion) and month.season(rules(PROGRAMME, month.year)):
            owing = (each for each in firsts if owes_report(each, month, plans))
            yield from (Owed(each.pk, each.organisation_id, kind, occasion) for each in owing)
        month += -1
