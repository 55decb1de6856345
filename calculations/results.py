"""What comes out of a calculation."""

from datetime import datetime
from typing import Any, Literal, Self

from pydantic import BaseModel, Field, model_validator

from calculations import ENGINE_VERSION
from calculations.charts.spec import Chart
from calculations.findings import Finding, errors_among
from calculations.first_results import mark_shares, name_rows, name_subjects

Values = dict[str, Any]


class Step(BaseModel):
    """One line of working, with enough to redo it by hand."""

    label: str
    formula: str = ""
    inputs: Values = {}
    value: Any = None
    unit: str = ""
    rule: str | None = None
    where: str | None = None
    share: bool = False
    """True for a fraction that people read as a percentage, such as a precision."""


class Result(BaseModel):
    format: Literal[1] = 1
    """Of this shape. The figures' version is `engine_version`."""
    method: str
    values: Values = {}
    findings: list[Finding] = []
    steps: list[Step] = []
    charts: list[Chart] = []
    rule_parameters: Values = {}
    """Every parameter that was read. Given back as the request's `rule_parameters`, they repeat the result."""
    metered: dict[str, tuple[datetime, datetime]] = {}
    """By the path of each meter file that was read, the starts of its first and last readings."""
    engine_version: str = ENGINE_VERSION
    tables: dict[str, Any] = Field(default={}, exclude=True)
    """pandas DataFrames by name. They can be long, so they travel as CSV files and not in the JSON."""

    @model_validator(mode="after")
    def _complete_first_results(self) -> Self:
        if self.engine_version == "1":
            mark_shares(self.steps)
            name_subjects(self.charts)
            name_rows(self.method, self.values)
        return self

    def _repr_html_(self) -> str:
        """How a notebook shows it."""
        from calculations.notebook import as_html

        return as_html(self)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """How IPython's terminal shows it."""
        from calculations.text import as_text

        printer.text(as_text(self))

    @property
    def refused(self) -> bool:
        return bool(errors_among(self.findings))
