"""The columns of a measures table, and the ways in which a row can give one unit's load or its saving."""

from collections.abc import Callable
from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np
import yaml
from numpy.typing import NDArray
from pydantic import BaseModel, ConfigDict

Numbers = NDArray[np.float64]
KW_PER_HP = 0.746
FORMULA = (
    "quantity × (baseline − installed) × coincidence × interactive × in-service × realization "
    "× (1 − failure) × (1 − leakage)"
)


class MeasureColumn(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    name: str
    group: str
    label: str
    help: str
    kind: Literal["text", "choice", "date", "number", "fraction"] = "text"
    required: bool = False
    """In a row that gives its loads. A row that gives savings, or a code in a library, needs less."""
    aliases: list[str] = []
    choices: dict[str, list[str]] = {}
    """Each stored value with its spellings, the first of which is its label."""
    signed: bool = False
    """Only these numbers can be negative."""
    above_zero: bool = False
    maximum: float | None = None
    default: float | None = None

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("number", "fraction")

    @property
    def allowed(self) -> str:
        """The range in words."""
        if self.signed:
            return "any number"
        if self.maximum is None:
            return "above 0" if self.above_zero else "0 or more"
        return f"above 0 and at most {self.maximum:g}" if self.above_zero else f"from 0 to {self.maximum:g}"


def _load() -> dict[str, MeasureColumn]:
    text = Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8")
    groups = yaml.load(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    return {
        name: MeasureColumn(name=name, group=group, **details)
        for group, columns in groups.items()
        for name, details in columns.items()
    }


COLUMNS = _load()
ALIASES = {name: [column.label, *column.aliases] for name, column in COLUMNS.items()}


class LoadForm(NamedTuple):
    columns: tuple[str, ...]
    loads: Callable[..., tuple[Numbers, Numbers]]
    """From those columns to one unit's baseline and installed kW."""
    formula: str


def _cooling(btuh_before: Numbers, eer_before: Numbers, btuh: Numbers, eer: Numbers) -> tuple[Numbers, Numbers]:
    return btuh_before / eer_before / 1000, btuh / eer / 1000


def _motor(hp: Numbers, load_factor: Numbers, before: Numbers, after: Numbers) -> tuple[Numbers, Numbers]:
    return hp * KW_PER_HP * load_factor / before, hp * KW_PER_HP * load_factor / after


LOAD_FORMS = {
    "kw": LoadForm(("baseline_kw", "installed_kw"), lambda before, after: (before, after), "as given"),
    "lighting": LoadForm(
        ("baseline_watts", "installed_watts"), lambda before, after: (before / 1000, after / 1000), "watts ÷ 1,000"
    ),
    "cooling": LoadForm(
        ("baseline_btuh", "baseline_eer", "installed_btuh", "installed_eer"), _cooling, "Btu/h ÷ EER ÷ 1,000"
    ),
    "motor": LoadForm(
        ("hp", "load_factor", "baseline_efficiency", "installed_efficiency"),
        _motor,
        f"hp × {KW_PER_HP} × load factor ÷ efficiency",
    ),
}


class SavingForm(NamedTuple):
    amounts: tuple[str, ...]
    needs: tuple[str, ...]
    """What else a row must have, for the amounts to give each season's kW."""


COINCIDENCE = ("summer_cf", "winter_cf")
SAVING_FORMS = {
    "coincident": SavingForm(("saved_summer_kw", "saved_winter_kw"), ()),
    "saved": SavingForm(("saved_kw",), COINCIDENCE),
    "energy": SavingForm(("saved_kwh",), ("load_shape",)),
}
"""A row without loads takes the first of these that it completes."""
FORMS = [*LOAD_FORMS, *SAVING_FORMS]
LOAD_COLUMNS = [name for form in LOAD_FORMS.values() for name in form.columns]
SAVING_COLUMNS = [name for form in SAVING_FORMS.values() for name in form.amounts]
ADJUSTMENTS = ("in_service_rate", "realization_rate", "summer_realization_rate", "winter_realization_rate")
"""The factors that net savings hold already."""
