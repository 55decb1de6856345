"""A logger study, as a request gives it."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from calculations.methods.metered.choice import HoursChoice
from calculations.methods.sampling.inputs import Count, Name, each_once
from calculations.readers.sources import Sources
from calculations.requests import Day, Inputs


class Adjustment(Inputs):
    """What the provider says about one logger."""

    logger: Name
    """Its name in the result, or the name of a file that is not to be read at all."""
    left_out: Annotated[Name, Field(min_length=1)] | None = None
    """The reason for which it does not count."""
    site: Name | None = None
    """Its row of the sample, where no name or serial number shows that."""
    threshold: float | None = None
    """A reading above it is on."""
    first_day: Day | None = None
    last_day: Day | None = None
    """The Eastern days on which it was in place, both included."""
    clock_shift_minutes: Annotated[int, Field(ge=-1440, le=1440)] = 0
    """Added to its times, where its clock was set wrong."""

    @model_validator(mode="after")
    def _runs_forwards(self) -> Self:
        if self.first_day and self.last_day and self.last_day < self.first_day:
            raise ValueError("the last day is before the first")
        return self


def _one_for_each_logger(adjustments: list[Adjustment]) -> list[Adjustment]:
    each_once(each.logger for each in adjustments)
    return adjustments


def _from_a_form(measure: Any) -> Any:
    return measure.get("measure", measure) if isinstance(measure, dict) else measure


class Study(HoursChoice):
    logs: Sources
    sample: Sources | None = None
    """A row for each site, with its logger's name or serial number and, for a weighted mean, its `connected_kw`."""
    population: Count | None = None
    """How many sites the sample was drawn from. A small number improves the precision."""
    adjustments: Annotated[list[Adjustment], AfterValidator(_one_for_each_logger)] = []
    measures: list[Annotated[Name, BeforeValidator(_from_a_form)]] = []
    """The names or codes of the measures that the study stands for. A star stands for any text."""
