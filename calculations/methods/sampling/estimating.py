"""The total of any one measured quantity, and its achieved precision (Manual 18B §9.3)."""

from typing import Self

from pydantic import model_validator

from calculations.methods.sampling.expansion import DesignInputs, Quantity, expand
from calculations.methods.sampling.inputs import Name, ZoneRow
from calculations.methods.sampling.units import read_units
from calculations.methods.sampling.zones import Share, by_zone, claimed_in
from calculations.readers.sources import Sources
from calculations.requests import Inputs, NonNegative, Positive
from calculations.results import Values
from calculations.run import Run


class Columns(Inputs):
    measured: Name
    claimed: Name | None = None
    stratum: Name | None = None
    zone: Name | None = None
    id: Name | None = None


class Zone(ZoneRow):
    claimed: NonNegative | None = None


class EstimateInputs(DesignInputs):
    sample: Sources
    columns: Columns
    claimed_total: Positive | None = None
    zones: list[Zone] = []

    @property
    def shares(self) -> list[Share]:
        return [Share(row.zone, row.stratum, row.population, row.claimed) for row in self.zones]

    @model_validator(mode="after")
    def _claims_come_together(self) -> Self:
        if bool(self.columns.claimed) != (claimed_in(self.shares, self.claimed_total) is not None):
            raise ValueError("a ratio estimate needs both columns.claimed and claimed_total")
        return self


def estimate(inputs: EstimateInputs, run: Run) -> Values:
    usual = {"stratum": "stratum"} if inputs.stratified else {}
    units = read_units(inputs.sample, inputs.columns, usual, inputs.required_columns("measured"), run)
    quantity = Quantity("value", "", units, claimed_in(inputs.shares, inputs.claimed_total))
    result = expand(quantity, inputs, run)
    zones = by_zone(quantity, result, inputs.shares, inputs.rules(run), run) if inputs.zones else {}
    sizes = result.recalibrated_sizes()
    return {
        "total": result.total,
        "standard_error": result.standard_error,
        "precision": result.precision,
        "ratio": result.ratio,
        "sample_size": result.size,
        "cv": result.cv,
        "required": sum(sizes) if sizes else None,
        "zones": [{"zone": zone, "total": total} for zone, total in zones.items()],
    }
