"""Dated values that cite their source, and that the operator can change."""

from datetime import date
from functools import cache
from typing import Annotated, Any, Literal, Self

from pydantic import Field, TypeAdapter, ValidationError, model_validator

from calculations.calendars.holidays import HolidayList
from calculations.calendars.seasons import Season
from calculations.rulebooks.base import Entry
from calculations.wording import reason_in
from calculations.years import DeliveryYear

ParameterType = Literal[
    "days", "count", "number", "fraction", "flag", "choice", "text", "texts", "dates", "numbers", "season", "holidays"
]

_Number = Annotated[float, Field(allow_inf_nan=False, strict=True)]
_TYPES: dict[ParameterType, Any] = {
    "days": Annotated[int, Field(ge=0, le=1000, strict=True)],
    "count": Annotated[int, Field(ge=0, strict=True)],
    "number": _Number,
    "fraction": Annotated[_Number, Field(ge=0, le=1)],
    "flag": bool,
    "choice": str,
    "text": Annotated[str, Field(min_length=1)],
    "texts": list[str],
    "dates": list[date],
    "numbers": dict[str, _Number],
    "season": Season,
    "holidays": HolidayList,
}
_WANTED: dict[ParameterType, str] = {
    "days": "Enter a whole number of days from 0 to 1,000",
    "count": "Enter a whole number, 0 or more",
    "number": "Enter a number, such as 1.25",
    "fraction": "Enter a fraction from 0 to 1, such as 0.9 for 90%",
    "flag": "Enter true or false",
}
_USUAL_RANGE = (0, 500_000)


@cache
def _adapter(kind: ParameterType) -> TypeAdapter[Any]:
    return TypeAdapter(_TYPES[kind])


class Parameter(Entry):
    label: str
    type: ParameterType
    rule: str
    help: str = ""
    choices: list[str] = []
    above: float | None = None
    below: float | None = None
    range: tuple[float, float] | None = None
    """The least and the most that the operator may enter. It is not held against a value that is stored already."""
    certified: bool = False
    """True of statements that somebody signs, of which there must be one."""
    unconfirmed: bool = False
    """True where the value comes from no document that could be opened."""
    value: Any = None
    """The value before the first year in `since`. None where only the operator can give it."""
    since: dict[DeliveryYear, Any] = {}

    @model_validator(mode="after")
    def _values_fit(self) -> Self:
        for value in (self.value, *self.since.values()):
            if value is not None:
                self.parse(value)
        return self

    def parse(self, value: Any) -> Any:
        """The value in its type. Raises ValueError, with a message for the user, if it does not fit."""
        try:
            parsed = _adapter(self.type).validate_python(value)
        except ValidationError as faults:
            if self.type in _WANTED:
                raise ValueError(_WANTED[self.type]) from None
            fault = faults.errors()[0]
            raise ValueError(" ".join([*map(str, fault["loc"]), reason_in(fault)])) from None
        if self.choices and parsed not in self.choices:
            raise ValueError(f"Choose from: {', '.join(self.choices)}")
        if self.above is not None and parsed <= self.above:
            raise ValueError(f"The value must be above {self.above:g}")
        if self.below is not None and parsed >= self.below:
            raise ValueError(f"The value must be below {self.below:g}")
        return parsed

    def require_in_range(self, value: Any) -> None:
        least, most = self.range or _USUAL_RANGE
        if self.range or self.type in ("count", "number", "numbers"):
            for name, each in value.items() if isinstance(value, dict) else [("", value)]:
                if not least <= each <= most:
                    ask = f"For {name}, enter" if name else "Enter"
                    raise ValueError(f"{ask} a value from {least:,g} to {most:,g}")

    def value_in(self, year: DeliveryYear | None) -> Any:
        started = [start for start in self.since if year is None or start <= year]
        return self.since[max(started)] if started else self.value
