"""A resource's reductions from a table of sampled sites (Manual 18B §9, §10.1)."""

from calculations.methods.metered.choice import ResourceTypeInputs
from calculations.methods.sampling.influence import influence
from calculations.methods.sampling.inputs import Name
from calculations.methods.sampling.seasons import USUAL_COLUMNS, DesignColumns, SeasonalInputs, seasonal_values
from calculations.methods.sampling.units import read_units
from calculations.readers.sources import Sources
from calculations.results import Values
from calculations.run import Run


class Columns(DesignColumns):
    summer: Name | None = None
    winter: Name | None = None


class SavingsInputs(SeasonalInputs, ResourceTypeInputs):
    sample: Sources
    columns: Columns = Columns()


def savings(inputs: SavingsInputs, run: Run) -> Values:
    usual = {"id": "id", "summer": "summer_kw", "winter": "winter_kw"} | USUAL_COLUMNS
    units = read_units(inputs.sample, inputs.columns, usual, inputs.required_columns("summer"), run)
    inputs.note_hours("the sampled reductions", run)
    values = seasonal_values(units, inputs, run)
    return values | {"influence": influence(units, values["summer_kw"], inputs, run)}
