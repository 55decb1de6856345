"""Inputs that the sampling methods share."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, StringConstraints

from calculations.requests import Inputs, Programme
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.years import DeliveryYear

UNSTRATIFIED = ""


def _no_flag(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("give a whole number")
    return value


Count = Annotated[int, BeforeValidator(_no_flag), Field(ge=1, le=10**9)]
Name = Annotated[str, StringConstraints(strip_whitespace=True), Field(coerce_numbers_to_str=True)]
StratumName = Annotated[Name, BeforeValidator(lambda name: UNSTRATIFIED if name is None else name)]


def folded(name: str) -> str:
    """Names of strata and zones match whatever their case, and however their accents are encoded."""
    return unicodedata.normalize("NFKC", name).strip().casefold()


def each_once(names: Iterable[str]) -> None:
    if repeated := [name for name, count in Counter(map(folded, names)).items() if count > 1]:
        raise ValueError(f"{repeated[0]!r} is listed twice" if repeated[0] else "give each stratum a name")


def _by_stratum(column: str) -> BeforeValidator:
    """Takes one number, an object of them by stratum, or a form's rows of `stratum` and `column`."""

    def read(value: Any) -> Any:
        if isinstance(value, Mapping):
            pairs = list(value.items())
        elif not isinstance(value, list):
            pairs = [(UNSTRATIFIED, value)]
        elif all(isinstance(row, Mapping) and set(row) - {"stratum"} == {column} for row in value):
            pairs = [(row.get("stratum") or UNSTRATIFIED, row[column]) for row in value]
        else:
            raise ValueError(f"each row needs a stratum and a {column}, and nothing else")
        each_once(str(name) for name, _ in pairs)
        return dict(pairs)

    return BeforeValidator(read)


Populations = Annotated[dict[Name, Count], Field(min_length=1), _by_stratum("population")]
Sizes = Annotated[dict[Name, Count], Field(min_length=1), _by_stratum("size")]


class ZoneRow(Inputs):
    """The part of the population, or of one stratum, that lies in a zone."""

    zone: Name
    stratum: StratumName = UNSTRATIFIED
    population: Annotated[int, Field(ge=0)] | None = None


class SamplingInputs(Inputs):
    programme: Programme = "pjm-ee"
    year: DeliveryYear | None = None

    def rules(self, run: Run) -> Rules:
        return run.rules(self.programme, self.year)
