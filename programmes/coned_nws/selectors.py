"""Finding projects, their calls and their seasons."""

from collections.abc import Iterable

from django.db.models import QuerySet

from calculations.methods.nws.periods import Summer
from calculations.rulebooks.rules import Rules
from calculations.years import DeliveryYear
from mvportal.market.selectors import RulesInForce, rules_for
from programmes.coned_nws.models import Call
from programmes.coned_nws.programme import PROGRAMME, SEASONS
from submissions.models import Resource, Submission
from submissions.states import State


def seasons() -> QuerySet[Submission]:
    return Submission.objects.filter(programme=PROGRAMME, kind_key__in=SEASONS).exclude(state=State.WITHDRAWN)


def season_of(project: Resource, year: int) -> Submission | None:
    """The one that was submitted, where the participant has begun several."""
    found = list(seasons().filter(claims__resource=project, year=DeliveryYear(year)).order_by("-pk"))
    return max(found, key=lambda each: each.revision_id is not None, default=None)


def standing_calls(project: int, year: int) -> QuerySet[Call]:
    return Call.objects.filter(project=project, day__year=year, cancelled_at=None)


def with_flags(calls: Iterable[Call]) -> list[tuple[Call, list[str]]]:
    rules = RulesInForce()
    return [(call, call.flags(rules(PROGRAMME, DeliveryYear(call.day.year)))) for call in calls]


def rules_in(year: int) -> Rules:
    return rules_for(PROGRAMME, DeliveryYear(year))


def summer_in(rules: Rules, year: int) -> Summer:
    return Summer.of(rules["performance_period"], year)
