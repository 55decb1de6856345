"""How each resource stands in a delivery year: registered against committed, and the charges that follow."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from functools import cached_property

from django.db.models import QuerySet

from calculations.calendars.eastern import eastern_date
from calculations.engine import calculate
from calculations.results import Result, Values
from calculations.years import DeliveryYear
from mvportal.accounts.models import Organisation
from mvportal.market.selectors import rules_for
from programmes.pjm_dr.commitments.shortfalls import Shortfall, shortfalls_in
from programmes.pjm_dr.models import Commitment
from programmes.pjm_dr.programme import PROGRAMME
from programmes.pjm_dr.registrations.terms import terms_of
from submissions.calculating.requests import parameters_of
from submissions.models import DecidedValue, Resource
from submissions.selectors import unsuperseded_decisions


@dataclass
class Standing:
    resource: Resource
    year: DeliveryYear
    parameters: Values
    commitments: list[Commitment] = field(default_factory=list)
    registered: list[Values] = field(default_factory=list)
    shortfalls: list[Shortfall] = field(default_factory=list)

    @cached_property
    def result(self) -> Result:
        """Refused until the operator has entered the year's Forecast Pool Requirement."""
        return calculate(
            {
                "method": "pjm.dr.charges",
                "year": str(self.year),
                "zone": self.resource.zone,
                "commitments": [each.as_input for each in self.commitments],
                "registered": self.registered,
                "shortfall_mwh": float(sum(each.in_events_mwh for each in self.shortfalls)),
                "frr": any(each.is_frr for each in self.commitments),
                "rule_parameters": self.parameters,
            }
        )

    @property
    def spans(self) -> list[Values]:
        """Each run of days that are alike."""
        return [
            each | {name: date.fromisoformat(str(each[name])) for name in ("first_day", "last_day")}
            for each in self.result.values.get("spans", [])
        ]

    def days(self) -> Iterator[tuple[date, Values]]:
        for span in self.spans:
            yield from ((span["first_day"] + timedelta(days=after), span) for after in range(span["days"]))


def standings(year: DeliveryYear, providers: QuerySet[Organisation]) -> list[Standing]:
    """Of the providers' resources that are committed or registered in the year."""
    commitments, registered = defaultdict(list), _registered(year, providers)
    cleared = Commitment.objects.filter(auction__year=year, resource__organisation__in=providers)
    for commitment in cleared.select_related("auction"):
        commitments[commitment.resource_id].append(commitment)
    shortfalls, parameters = shortfalls_in(year, providers), parameters_of(rules_for(PROGRAMME, year))
    resources = Resource.objects.filter(pk__in=[*commitments, *registered]).select_related("organisation")
    return [
        Standing(each, year, parameters, commitments[each.pk], registered[each.pk], shortfalls[each.pk])
        for each in resources.order_by("organisation__name", "name")
    ]


def _registered(year: DeliveryYear, providers: QuerySet[Organisation]) -> dict[int, list[Values]]:
    """By resource, the daily values that were approved. A change counts from the first whole day after it."""
    terms = terms_of(year)
    decided = DecidedValue.objects.filter(
        decision__in=unsuperseded_decisions().filter(revision__in=list(terms)),
        resource__organisation__in=providers,
        key__in=("summer_mw", "non_summer_mw"),
    )
    values: dict[tuple[int, int], Values] = defaultdict(dict)
    for resource, revision, key, mw in decided.values_list("resource", "decision__revision", "key", "approved"):
        values[resource, revision][key] = float(mw or 0)
    registered = defaultdict(list)
    for (resource, revision), mw in values.items():
        term = terms[revision]
        registered[resource].append(mw | {"first_day": _day(term.since, 1), "last_day": _day(term.until, 0)})
    return registered


def _day(moment: datetime | None, later: int) -> str | None:
    return str(eastern_date(moment) + timedelta(days=later)) if moment else None
