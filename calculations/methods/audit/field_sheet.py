"""Reading back what the inspectors found."""

import numpy as np
import pandas as pd

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import Severity, error
from calculations.methods.audit.design import Design, Layer
from calculations.methods.audit.frame import DESCRIBING
from calculations.methods.audit.visits import name_unused, read_visits
from calculations.readers.sources import Source
from calculations.readers.tables import Column, Faults, find_columns, open_table, parse_numbers
from calculations.run import Run
from calculations.sampling.draws import ticket
from calculations.wording import listed

TO_FILL = {
    "found_quantity": "The units that are installed and working. Enter 0 if there are none.",
    "found_baseline_kw": "One unit's kW before the project, if it is not what was claimed.",
    "found_installed_kw": "One installed unit's kW, if it is not what was claimed.",
    "found_summer_kw": "The whole row's summer reduction, if you measured it. It replaces the one from the count.",
    "found_winter_kw": "The same for the winter.",
    "not_found": "What you found, if the address does not exist or the equipment is not there. It counts as zero.",
    "not_reached": "Why you had no access. Then leave the figures blank, and take the next reserve if there is one.",
    "contract_seen": "Yes if you saw a signed contract with this customer that is in force, and No if there is none.",
    "proof_seen": "Yes if you saw the invoice or other proof of this installation, and No if there is none.",
    "notes": "Anything else. The provider can read the sheet once the findings are shared or finalized.",
}
CLAIMED = ["quantity", "baseline_kw", "installed_kw", "summer_kw", "winter_kw"]
_OPTIONAL = ("not_found", "contract_seen", "proof_seen", "notes")
"""A sheet of version 1 lacks the first three."""
_PRINTED = {"stratum", "role", *DESCRIBING, *(f"claimed_{name}" for name in CLAIMED)}
_FIGURES = [name for name in TO_FILL if name.startswith("found_")]
_REDUCTIONS = tuple(f"{season}_kw" for season in SEASONS)
_COLUMNS: dict[str, list[str]] = {name: [name] for name in ("unit", "check", *TO_FILL)}


def check_code(seed: str, unit: str) -> str:
    """Tells this audit's sheet from another's. The letter keeps a spreadsheet from taking it for a number."""
    return f"c{ticket(seed, unit)[:8]}"


def read_found(source: Source, design: Design, seed: str, run: Run) -> pd.DataFrame:
    """The inspected units, with their claims and `found_summer_kw` and `found_winter_kw`."""
    visited = read_visited(source, design, seed, run)
    return visited[visited["seen"]]


def read_visited(source: Source, design: Design, seed: str, run: Run) -> pd.DataFrame:
    """Those, which have `seen`, and the units to which there was no access. One that was not found has zeros."""
    table = open_table(source, run, _COLUMNS)
    # The figures are required: a column that was renamed must not be taken for one that is blank.
    found = find_columns(table, _COLUMNS, required=[name for name in _COLUMNS if name not in _OPTIONAL])
    name_unused(table, found.values(), _PRINTED)
    cells = table.records(found.values())
    columns = {name: cells[position] for name, position in found.items()}
    sheet = pd.DataFrame({name: _figure(columns[name], signed=name.endswith(_REDUCTIONS)) for name in _FIGURES})
    sheet = sheet.join(read_visits(columns)).assign(line=cells.rows)
    sheet.index = pd.Index([unit.upper() for unit in columns["unit"].strings()])
    _check_units(sheet, columns, design, seed)
    run.stop_on_errors()
    sheet["seen"] = sheet[_FIGURES].notna().any(axis=1)
    _check_figures(sheet, columns)
    sheet.loc[sheet["absent"], ["found_quantity", *(f"found_{name}" for name in _REDUCTIONS)]] = 0.0
    sheet["seen"] |= sheet["absent"]
    for layer in design.layers:
        _check_order(layer, sheet, table.faults)
    run.stop_on_errors()
    return _with_reductions(design.frame.join(sheet[sheet["seen"] | sheet["lost"]], how="inner"), table.faults)


def _figure(column: Column, *, signed: bool) -> np.ndarray:
    values = parse_numbers(column)
    column.fault("negative", "This cannot be negative.", (values < 0) & (not signed))
    column.fault("percentage", "Give the figure itself, not a percentage.", np.char.endswith(column.strings(), "%"))
    return values


def _check_units(sheet: pd.DataFrame, columns: dict[str, Column], design: Design, seed: str) -> None:
    known = sheet.index.isin([unit for layer in design.layers for unit in layer.drawn])
    codes = zip(sheet.index, columns["check"].strings(), strict=True)
    foreign = np.array([code.lower() != check_code(seed, unit) for unit, code in codes])
    message = "This row is not from this audit's field sheet, or its unit or check was changed."
    columns["unit"].fault("not_in_sample", message, foreign | ~known)
    columns["unit"].fault("repeated_unit", "This unit has more than one row.", sheet.index.duplicated(keep=False))


def _check_figures(sheet: pd.DataFrame, columns: dict[str, Column]) -> None:
    message = "A measure that was not reached can have no figures. Clear one or the other."
    columns["not_reached"].fault("reached_after_all", message, (sheet["lost"] & sheet["seen"]).to_numpy())
    message = "A measure that was not found can have no figures but zero. Clear one or the other."
    columns["found_quantity"].fault(
        "found_after_all", message, (sheet["absent"] & sheet[_FIGURES].abs().gt(0).any(axis=1)).to_numpy()
    )
    measured = sheet[[f"found_{name}" for name in _REDUCTIONS]].notna().all(axis=1)
    uncounted = sheet["seen"] & sheet["found_quantity"].isna() & ~measured & ~sheet["absent"]
    message = "Enter the quantity that was found, or the reduction in both seasons."
    columns["found_quantity"].fault("value_missing", message, uncounted.to_numpy())


def _check_order(layer: Layer, sheet: pd.DataFrame, faults: Faults) -> None:
    """Nobody may choose which units count: every one up to the last that is used must be accounted for."""
    answered = set(sheet.index[sheet["seen"] | sheet["lost"]])
    last = max((rank for rank, unit in enumerate(layer.drawn, start=1) if unit in answered), default=0)
    skipped = [unit for unit in layer.drawn[: max(last, layer.size)] if unit not in answered]
    message = "Enter what was found, or why it was not reached. Reserves are taken in order."
    faults.add("not_inspected", message, sheet["line"][sheet.index.isin(skipped)], "found_quantity")
    if absent := [unit for unit in skipped if unit not in sheet.index]:
        message = f"The sheet has no row for {listed(absent)}. If the sample was enlarged, download the sheet again."
        faults.run.report(error("unit_missing", message, where=faults.where()))
    lost = sheet["line"][sheet["lost"] & ~sheet["seen"] & sheet.index.isin(layer.drawn)]
    message = "Not reached, and left out. The estimate takes it to be like the rest of its stratum."
    faults.add("not_reached", message, lost, "not_reached", severity=Severity.WARNING)


def _with_reductions(units: pd.DataFrame, faults: Faults) -> pd.DataFrame:
    """A count takes the place of the in-service rate and leakage, which only estimated it. Other factors stay."""
    counted_on = units["quantity"] * units["in_service_rate"] * (1 - units["leakage"])
    baseline, installed = (units[f"found_{name}"].fillna(units[name]) for name in ("baseline_kw", "installed_kw"))
    share = (
        units["found_quantity"] * (baseline - installed) / (counted_on * (units["baseline_kw"] - units["installed_kw"]))
    )
    # A row that claimed a saving has no loads to hold the found ones against, so only its count can scale it.
    only_counted = units["baseline_kw"].isna() & baseline.isna() & installed.isna()
    share = share.mask(only_counted, units["found_quantity"] / counted_on)
    units = units.assign(
        **{f"found_{name}": units[f"found_{name}"].fillna(units[name] * share) for name in _REDUCTIONS}
    )
    found, claimed = units[[f"found_{name}" for name in _REDUCTIONS]], units[list(_REDUCTIONS)]
    unworkable = units["seen"] & ~found.abs().lt(np.inf).all(axis=1)
    faults.add("not_workable", "The claim gives no kW for one unit.", units["line"][unworkable])
    message = "This is over twice the claim, or far below zero. Check that it is in kW, and not in watts."
    far = found.abs().max(axis=1) > 2 * claimed.max(axis=1)
    faults.add("far_from_claim", message, units["line"][far], severity=Severity.WARNING)
    faults.run.stop_on_errors()
    return units
