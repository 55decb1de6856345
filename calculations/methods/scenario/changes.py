"""The changes that a scenario can make to a request."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, StringConstraints, model_validator

from calculations.requests import Inputs

MOST_CHANGES = 100
MOST_SPANS = 2000

Cell = str | float
Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Where = dict[str, Annotated[list[Cell], BeforeValidator(lambda given: given if isinstance(given, list) else [given])]]
"""By column, a value or a list of them. A row must fit every column."""


def _in_order(span: tuple[int, int]) -> tuple[int, int]:
    if not 0 < span[0] <= span[1]:
        raise ValueError("give a row's number, or the first and the last of a run of rows")
    return span


Span = Annotated[
    tuple[int, int],
    BeforeValidator(lambda given: (given, given) if isinstance(given, int) else given),
    AfterValidator(_in_order),
]


class OfRows(Inputs):
    """A change to the rows that fit all of `where`, `rows` and `file`."""

    table: Text
    where: Where = {}
    rows: Annotated[list[Span], Field(max_length=MOST_SPANS)] = []
    """As a spreadsheet numbers them. They keep their numbers when others are left out."""
    file: Text | None = None
    """The name of one of the table's files."""


class LeaveOut(OfRows):
    @model_validator(mode="after")
    def _chooses_rows(self) -> Self:
        if not (self.where or self.rows or self.file):
            raise ValueError("say which rows to leave out, with `where`, `rows` or `file`")
        return self


class SetColumn(OfRows):
    column: Text
    value: Cell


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

    @property
    def of_rows(self) -> LeaveOut | SetColumn | None:
        return self.leave_out or self.set
