"""What goes into a calculation: the base of every method's inputs, and the types that they share."""

from datetime import date, datetime
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    field_validator,
    model_validator,
)

from calculations.bounds import require_bounded
from calculations.calendars.eastern import as_eastern
from calculations.rulebooks.loader import rulebook

HOW_TO_WRITE_DATES = "write a date like 2024-07-16, or a time like 2024-07-16T14:00"


class Inputs(BaseModel):
    """Named inputs. An unknown name is an error, so that a misspelled option is never silently ignored."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    @field_validator("*", mode="wrap")
    @classmethod
    def _real_numbers_only(cls, given: Any, validate: ValidatorFunctionWrapHandler, info: ValidationInfo) -> Any:
        value = validate(given)
        if isinstance(given, bool) and type(value) in (int, float):
            raise ValueError("give a number")
        name = info.field_name or ""
        require_bounded(value, "" if "_per_" in name else name.rpartition("_")[2])
        return value


def _no_bare_number(value: Any) -> Any:
    if isinstance(value, int | float):
        raise ValueError(HOW_TO_WRITE_DATES)
    return value


def _in_living_memory(value: date) -> date:
    if not 1900 <= value.year <= 2200:
        raise ValueError(f"the year {value.year} is out of range")
    return value


def _safe_to_divide_by(value: float) -> float:
    if value < 1e-15:
        raise ValueError(f"{value:g} is as good as zero")
    return value


Programme = Annotated[str, AfterValidator(lambda key: rulebook(key).key)]
Fraction = Annotated[float, Field(ge=0, le=1)]
NonNegative = Annotated[float, Field(ge=0)]
Positive = Annotated[float, Field(gt=0, le=1e15), AfterValidator(_safe_to_divide_by)]
Factor = Annotated[float, Field(gt=0, lt=2)]
"""Under 2, so that a percentage is never taken for a factor."""
Day = Annotated[date, BeforeValidator(_no_bare_number), AfterValidator(_in_living_memory)]
Moment = Annotated[
    datetime, BeforeValidator(_no_bare_number), AfterValidator(_in_living_memory), AfterValidator(as_eastern)
]
"""A time. Without an offset it is Eastern."""


class Days(Inputs):
    """A stretch of Eastern days, both ends included."""

    first_day: Day
    last_day: Day

    @model_validator(mode="after")
    def _runs_forwards(self) -> Self:
        if self.last_day < self.first_day:
            raise ValueError(f"the last day, {self.last_day}, is before the first, {self.first_day}")
        return self
