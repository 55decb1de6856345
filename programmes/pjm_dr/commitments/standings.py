"""How each resource stands in a delivery year: registered against committed, and the charges that follow."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta
from functools import cache, cached_property

from django.db.models import QuerySet

from calculations.calendars.eastern import eastern_date
from calculations.engine import calculate
from calculations.methods.demand.dispatches import Term
from calculations.results import Result, Values
from calculations.rulebooks.kinds import DOLLARS
from calculations.years import DeliveryYear
from mvportal.accounts.models import Organisation
from programmes.pjm_dr.commitments.shortfalls import Shortfall, Shortfalls
from programmes.pjm_dr.models import Commitment
from programmes.pjm_dr.programme import FORM, MW, PROGRAMME, REPORT
from programmes.pjm_dr.registrations.terms import terms_of
from reviews.values.facts import Cause
from reviews.values.hooks import Consequence
from reviews.values.selectors import Value, ValuesInForce
from submissions.calculating.requests import parameters_of
from submissions.dossiers import Dossier
from submissions.models import Resource
from submissions.occasions import Occasion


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
            each
            | {name: date.fromisoformat(str(each[name])) for name in ("first_day", "last_day")}
            | {"short_mw": MW.rounded_up(each["shortfall_mw"])}
            for each in self.result.values.get("spans", [])
        ]

    def days(self) -> Iterator[tuple[date, Values]]:
        for span in self.spans:
            yield from ((span["first_day"] + timedelta(days=after), span) for after in range(span["days"]))


def standings(year: DeliveryYear, providers: QuerySet[Organisation]) -> list[Standing]:
    """Of the providers' resources that are committed or registered in the year."""
    own = list(providers.values_list("pk", flat=True))
    return standings_in(ValuesInForce(programme=PROGRAMME, year=year, organisations=own))


def standings_in(values: ValuesInForce, *, committed_only: bool = False) -> list[Standing]:
    rules, found = values.rules, dict[tuple[int, DeliveryYear], Standing]()
    parameters, terms = cache(lambda year: parameters_of(rules(PROGRAMME, year))), cache(terms_of)
    shortfalls = cache(lambda year: Shortfalls(year, rules(PROGRAMME, year)))

    def standing(resource: Resource, year: DeliveryYear) -> Standing:
        return found.setdefault((resource.pk, year), Standing(resource, year, parameters(year)))

    cleared = Commitment.objects.filter(**values.selection.where(year="auction__year"))
    for commitment in cleared.select_related("auction", "resource__organisation"):
        standing(commitment.resource, commitment.auction.year).commitments.append(commitment)
    for value in (each for each in values if each.figures and each.resource.programme == PROGRAMME):
        year = value.occasion.year
        if committed_only and (value.resource.pk, year) not in found:
            continue
        if value.family == FORM.key:
            standing(value.resource, year).registered.extend(_registered(value, terms(year)))
        elif value.family == REPORT.key:
            own = standing(value.resource, year)
            own.shortfalls.append(shortfalls(year).of(value, own.commitments))
    return sorted(found.values(), key=lambda each: (each.resource.organisation.name, each.resource.name, each.year))


def standings_by(report: Dossier) -> list[Standing]:
    """Of a calculated report's committed resources, each with that report's shortfall and no other month's."""
    year, month = report.submission.year, report.submission.occasion
    values = ValuesInForce(programme=PROGRAMME, year=year, resources=[each.id for each in report.content.resources])
    shortfalls = Shortfalls(year, values.rules(PROGRAMME, year))
    return [
        replace(each, shortfalls=[shortfalls.as_calculated(values.of(each.resource, REPORT.key, month), report)])
        for each in standings_in(values, committed_only=True)
    ]


def _registered(value: Value, terms: dict[int, Term]) -> Iterator[Values]:
    """The value in force holds for its revision's term, and each earlier approval for its own.

    A change counts from the first whole day after it.
    """
    approved = {each.revision: each.figures for each in value.facts if each.cause == Cause.APPROVAL}
    earlier = {revision: figures for revision, figures in approved.items() if revision in terms}
    for revision, figures in (earlier | {value.approval and value.approval.revision: value.figures}).items():
        term = terms.get(revision or 0, Term())
        mw = {key: float(figures.get(key) or 0) for key in ("summer_mw", "non_summer_mw")}
        yield mw | {"first_day": _day(term.since, 1), "last_day": _day(term.until, 0)}


def _day(moment: datetime | None, later: int) -> str | None:
    return str(eastern_date(moment) + timedelta(days=later)) if moment else None


def charges(values: ValuesInForce) -> Iterator[Consequence]:
    for standing in standings_in(values, committed_only=True):
        if standing.result.refused:
            continue
        figures, about = standing.result.values, (standing.resource, Occasion(PROGRAMME, standing.year))
        deficiency, non_performance = (
            None if figures[name] is None else DOLLARS.rounded(figures[name])
            for name in ("deficiency_charge", "non_performance_charge")
        )
        worst_mw = max(each["shortfall_mw"] for each in figures["spans"])
        yield Consequence(*about, "Registered against committed", MW.rounded_up(worst_mw), deficiency)
        yield Consequence(
            *about, "Performance in events", MW.rounded(figures["shortfall_mwh"]), non_performance, unit="MWh"
        )
