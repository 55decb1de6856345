from functools import cached_property

from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.rules import Rules
from calculations.years import DeliveryYear
from mvportal.market.models import ParameterValue


class RulesInForce:
    """The rulebooks with the operator's values laid over them. One query serves any number of programs and years."""

    @cached_property
    def _values(self) -> list[ParameterValue]:
        return list(ParameterValue.objects.all())

    def __call__(self, programme: str, year: DeliveryYear) -> Rules:
        book = rulebook(programme)
        overrides = {
            each.name: each.value
            for each in self._values
            if each.programme == programme
            and each.name in book.parameters
            and (each.from_year or year) <= year <= (each.until_year or year)
        }
        return Rules(book, year, overrides)


def rules_for(programme: str, year: DeliveryYear) -> Rules:
    return RulesInForce()(programme, year)
