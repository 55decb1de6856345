"""The formula of a row, in words and in numbers."""

from collections.abc import Mapping

import pandas as pd

from calculations.readers.measures.columns import COLUMNS, FORMULA, KW_PER_HP, LOAD_FORMS
from calculations.results import Values

_FACTORS = FORMULA.partition("coincidence × ")[2]
_LOADS = {
    "kw": "({0} − {1})",
    "lighting": "({0} − {1}) ÷ 1,000",
    "cooling": "({0} ÷ {1} − {2} ÷ {3}) ÷ 1,000",
    "motor": f"{{0}} × {KW_PER_HP} × {{1}} × (1 ÷ {{2}} − 1 ÷ {{3}})",
}
_SAVINGS = {
    "saved": "saved kW × coincidence",
    "coincident": "saved kW in the season",
    "energy": "saved kWh × load shape",
}


def formula_of(form: str, saved_per: str) -> str:
    if form in LOAD_FORMS:
        return FORMULA
    return f"{'quantity × ' if saved_per == 'unit' else ''}{_SAVINGS[form]} × {_FACTORS}"


def formulas_of(rows: pd.DataFrame) -> str:
    ways = rows[["form", "saved_per"]].drop_duplicates().itertuples(index=False)
    return "; or ".join(dict.fromkeys(formula_of(*way) for way in ways))


def in_own_words(row: pd.Series, season: str, headings: Mapping[str, str]) -> str:
    """The row's formula under the table's headings, without the factors that the table lacks.

    A name that has no heading came from a constant or a library, and stands under our label.
    """

    def term(name: str) -> str:
        return headings.get(name) or COLUMNS[name].label

    terms = terms_of(row, season)
    parts = [term("quantity")] if "quantity" in terms and "quantity" in headings else []
    if form := LOAD_FORMS.get(row["form"]):
        names = [term(name) for name in form.columns]
        parts.append(_LOADS[row["form"]].format(*names))
    elif row["form"] == "energy":
        parts += [term("saved_kwh"), f"the {season} kW per kWh of {term('load_shape')}"]
    else:
        parts.append(term("saved_kw" if row["form"] == "saved" else f"saved_{season}_kw"))
    for name in (name for name in terms if name in headings and COLUMNS[name].kind == "fraction"):
        parts.append(f"(1 − {term(name)})" if COLUMNS[name].default == 0 else term(name))
    return " × ".join(parts)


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
