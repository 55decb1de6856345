"""Ties each row of a measures table to its resource."""

from typing import Annotated

import pandas as pd
from pydantic import BeforeValidator, Field

from calculations.findings import Severity
from calculations.readers.measures import report_rows
from calculations.readers.tables.faults import quoted
from calculations.requests import Inputs
from calculations.run import Run
from calculations.wording import listed
from calculations.years import DeliveryYear


class Resource(Inputs):
    name: Annotated[str, Field(min_length=1)]
    zone: Annotated[str, BeforeValidator(lambda zone: zone or "")] = ""
    installation_period: Annotated[DeliveryYear | None, BeforeValidator(lambda period: period or None)] = None


def _loosely(name: str) -> str:
    return "".join(name.casefold().split())


def with_resource_names(measures: pd.DataFrame, resources: list[Resource] | None, run: Run) -> pd.DataFrame:
    """Names match whatever their case and spacing. They take the spelling in `resources`, or else their first."""
    codes, spellings = pd.factorize(measures["resource"])
    names = list(spellings) if resources is None else [resource.name for resource in resources]
    alike: dict[str, list[str]] = {}
    for name in dict.fromkeys(names):
        alike.setdefault(_loosely(name), []).append(name)

    def meant(spelling: str) -> str | None:
        candidates = alike.get(_loosely(spelling), [])
        if resources is None or len(candidates) == 1:
            return candidates[0]
        return spelling if spelling in candidates else None

    named = measures.assign(resource=pd.array([meant(spelling) for spelling in spellings], dtype="str").take(codes))
    if len(strangers := measures[named["resource"].isna()]):
        message = (
            f"There is no resource {listed(list(map(quoted, strangers['resource'].unique())), joiner='or')} here. "
            f"The resources are: {listed(list(map(quoted, names)), most=20) or 'none yet'}."
        )
        report_rows(strangers, run, "unknown_resource", message, column="resource", severity=Severity.ERROR)
        run.stop_on_errors()
    return named
