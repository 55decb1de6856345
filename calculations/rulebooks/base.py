from pydantic import BaseModel, ConfigDict

from calculations.years import DeliveryYear


class Entry(BaseModel):
    """A part of a rulebook. A misspelled name fails at load."""

    model_config = ConfigDict(extra="forbid", frozen=True)


class Dated(Entry):
    """A part that holds for some delivery years only."""

    from_year: DeliveryYear | None = None
    until_year: DeliveryYear | None = None
    """The last year in which it holds."""

    def holds_in(self, year: DeliveryYear) -> bool:
        return (self.from_year or year) <= year <= (self.until_year or year)
