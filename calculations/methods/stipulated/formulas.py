"""The formula of a row, in words and in numbers."""

import pandas as pd

from calculations.readers.measures.columns import FORMULA, LOAD_FORMS
from calculations.results import Values

_FACTORS = FORMULA.partition("coincidence × ")[2]
_SAVINGS = {"saved": "saved kW × coincidence", "coincident": "saved kW in the season", "energy": "saved kWh × load shape"}


def formula_of(form: str, saved_per: str) -> str:
    if form in LOAD_FORMS:
        return FORMULA
    return f"{'quantity × ' if saved_per == 'unit' else ''}{_SAVINGS[form]} × {_FACTORS}"


def formulas_of(rows: pd.DataFrame) -> str:
    ways = rows[["form", "saved_per"]].drop_duplicates().itertuples(index=False)
    return "; or ".join(dict.fromkeys(formula_of(*way) for way in ways))


def terms_of(row: pd.Series, season: str) -> Values:
    """The values that the row's formula multiplies, under our names."""
    amounts = {
        "saved": ["saved_kw", f"{season}_cf"],
        "coincident": [f"saved_{season}_kw"],
        "energy": ["saved_kwh", "load_shape", f"saved_{season}_kw"],
    }.get(row["form"], ["baseline_kw", "installed_kw", f"{season}_cf"])
    rate = f"{season}_realization_rate" if pd.notna(row[f"{season}_realization_rate"]) else "realization_rate"
    factors = [f"{season}_interactive", "in_service_rate", rate, "failure_rate", "leakage"]
    return {name: row[name] for name in (*(["quantity"] if row["saved_per"] == "unit" else []), *amounts, *factors)}
