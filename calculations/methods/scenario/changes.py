"""The changes that a scenario can make to a request."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, StringConstraints, model_validator

from calculations.requests import Inputs

Cell = str | float
Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Where = dict[str, Annotated[list[Cell], BeforeValidator(lambda given: given if isinstance(given, list) else [given])]]
"""By column, a value or a list of them. A row must fit every column."""


class LeaveOut(Inputs):
    table: Text
    where: Annotated[Where, Field(min_length=1)]


class SetColumn(Inputs):
    table: Text
    column: Text
    value: Cell
    where: Where = {}


class SetInput(Inputs):
    name: Text
    """A dot goes one level down."""
    value: Any
    """Null takes the input away."""


class Change(Inputs):
    reason: Text
    leave_out: LeaveOut | None = None
    set: SetColumn | None = None
    input: SetInput | None = None

    @model_validator(mode="after")
    def _does_one_thing(self) -> Self:
        if sum(each is not None for each in (self.leave_out, self.set, self.input)) != 1:
            raise ValueError("give exactly one of `leave_out`, `set` and `input`")
        return self
