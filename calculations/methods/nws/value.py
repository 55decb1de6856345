"""A season's values, as the portal claims and approves them."""

from calculations.findings import InputRefused, error
from calculations.methods.nws import sections
from calculations.results import Values
from calculations.run import Run
from calculations.valuation import ValuationInputs

_VALUES = (
    *("season_factor", "earned", "restricted_deduction", "payment"),
    *("average_kw", "performance_factor", "underperformance_kw"),
)


def season_value(inputs: ValuationInputs, run: Run) -> Values:
    """Factors do not add up as savings do, so a project has one calculation, which sums its meters hour by hour."""
    if len(inputs.parts) != 1:
        message = (
            f"A season has one calculation, and this has {len(inputs.parts)}. "
            "Put all of the project's meter files in one, and remove any other."
        )
        raise InputRefused(error("one_calculation", message, rule=sections.ASSESSMENT))
    return {key: value for key, value in inputs.parts[0].items() if key in _VALUES}
