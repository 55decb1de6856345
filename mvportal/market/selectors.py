from functools import cached_property
from typing import Any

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
        return Rules(rulebook(programme), year, self.overrides(programme, year))

    def overrides(self, programme: str, year: DeliveryYear) -> dict[str, Any]:
        """The operator's values that hold in the year."""
        book = rulebook(programme)
        return {
            each.name: each.value
            for each in self._values
            if each.programme == programme
            and each.name in book.parameters
            and (each.from_year or year) <= year <= (each.until_year or year)
        }


def rules_for(programme: str, year: DeliveryYear) -> Rules:
    return RulesInForce()(programme, year)
