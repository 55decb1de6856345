"""What a season's value comes to in dollars, and the seasons that were never reported."""

from collections.abc import Iterator
from decimal import Decimal

from calculations.years import DeliveryYear
from mvportal import clock
from programmes.coned_nws.programme import PROGRAMME
from programmes.coned_nws.projects.agreements import agreements_of, in_force
from reviews.values.facts import Fact
from reviews.values.hooks import Consequence
from reviews.values.selection import Selection
from reviews.values.selectors import ValuesInForce
from reviews.values.unfiled import Owed, zeros_for
from submissions.occasions import Occasion

FAMILY = "season"


def payments(values: ValuesInForce) -> Iterator[Consequence]:
    for value in values:
        if value.occasion.programme == PROGRAMME and (payment := value.get("payment")) is not None:
            owed, paid = max(Decimal(0), -payment), max(Decimal(0), payment)
            yield Consequence(value.resource, value.occasion, "Performance Payment", charge=owed, payment=paid)


def unreported(selection: Selection) -> Iterator[Fact]:
    return zeros_for(_owed(selection), selection, "No performance is credited, and nothing is paid for the season.")


def _owed(selection: Selection) -> Iterator[Owed]:
    agreements = agreements_of(selection.chosen_resources())
    for year in {year for each in agreements for year in each.years if year <= clock.today().year}:
        for each in in_force(agreements, year).values():
            kind, project = each.project.book.kinds[each.season_kind], each.project
            unknown = {spec.key: None for spec in kind.values if spec.key == "underperformance_kw"}
            yield Owed(project.pk, project.organisation_id, kind, Occasion(PROGRAMME, DeliveryYear(year)), unknown)
