"""A table's numbers, with their unit settled and without those that are no readings."""

import re
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from calculations.findings import Severity, error, note, warning
from calculations.readers.meters import channels, statuses
from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.plan import Plan
from calculations.readers.meters.readings import Basis
from calculations.readers.meters.roles import positions_with
from calculations.readers.meters.value_columns import ValueColumn
from calculations.readers.tables import Cells, Column, Table, parse_numbers
from calculations.readers.units import is_power, unit_in

_MISSING_CODES = (-9999, -99999, -999999, -9999.9, -999.9, -999, -7999, -6999, -32768)
_MULTIPLIER_IN_TITLE = re.compile(r"(?:\w+ )?multiplier\W+(\d[\d,]*\.?\d*)\W*$", re.IGNORECASE)
_OTHER_IN_TITLE = re.compile(r"(uom|units?|unit of measure\w*|service( type)?|commodity|resource|fuel( type)?) (.+)")


@dataclass
class Values:
    column: ValueColumn
    heading: str
    numbers: NDArray[np.float64]
    unit: str = "kWh"
    unit_from: Basis = "file"
    estimates: list[tuple[list[str], NDArray[np.int32]]] = field(default_factory=list)
    """For each status column: the methods, and each row's position among them or −1."""


def apply_units(table: Table, plan: Plan, columns: dict[str, Column], values: list[Values]) -> NDArray[np.bool_] | None:
    """Settles each column's unit. Gives the rows to keep, if some hold another quantity."""
    by_row = channels.units_by_row(table, columns["unit"]) if "unit" in columns else None
    titles = [cell for row in table.preamble if not words.is_summary(row) for cell in row] + [table.sheet or ""]
    if plan.slots:
        titles += [heading for at, heading in enumerate(table.header) if at not in plan.slots.positions]
    given = table.source.unit
    for each in values:
        own = unit_in(each.heading)
        # The unit column of a table of bills is the usage's, and not that of the demand beside it.
        if by_row and (not own or is_power(own) == is_power(by_row[0]) or len(plan.candidates) < 2):
            if own and own != by_row[0] and not given:
                message = f"The heading says {own}, and this column says {by_row[0]}. Say which unit the values are in."
                raise table.faults.refusal("unit_needed", message, columns["unit"].heading)
            own, each.numbers = by_row[0], each.numbers * by_row[1]
        if not own and not given:
            _check_commodity(table)
        named = own or (None if words.names_a_unit(each.heading) else words.unit_among(titles)) or plan.export.unit
        if given and named and given != named:
            message = f"The file says {named}, but the values were read as {given}, as was asked (`unit`)."
            table.run.report(warning("unit_differs", message, where=table.where))
        if not (given or named):
            message = "The file does not say what unit its values are in. Give the unit: Wh, kWh, MWh, W, kW or MW."
            table.run.report(error("unit_needed", message, where=table.where))
        each.unit, each.unit_from = (given, "option") if given else (named or "kWh", "file")
        if table.source.cumulative and is_power(each.unit):
            raise table.faults.refusal("unit_needed", f"A register counts energy, and {each.unit} is a unit of power.")
    return ~np.isnan(by_row[1]) if by_row and np.isnan(by_row[1]).any() else None


def _check_commodity(table: Table) -> None:
    for row in table.preamble:
        match = _OTHER_IN_TITLE.fullmatch(words.words_of(" ".join(row)))
        if match and re.fullmatch(r"(natural )?gas|water|steam|therms?|ccf|gallons|k?varh?", match[4]):
            message = f"The file is of {match[4]}, so this is not electric energy or power."
            raise table.faults.refusal("not_electricity", message)


def apply_statuses(
    table: Table, plan: Plan, cells: Cells, values: list[Values], usable: NDArray[np.bool_] | None
) -> None:
    method = {"estimate_method": cells[plan.roles["estimate_method"]]} if "estimate_method" in plan.roles else {}
    qualities = positions_with(plan.roles, "quality")
    if not qualities and (found := statuses.estimates(method)):
        for each in values:
            each.estimates.append(found)
    for at in qualities:
        own = [each for each in values if plan.owners.get(at, each.column.position) == each.column.position]
        has_value = np.logical_or.reduce([~np.isnan(each.numbers) for each in own]) & (
            True if usable is None else usable
        )
        statuses.check_codes(cells[at], has_value)
        missing, found = (
            statuses.marked_missing({"quality": cells[at]}),
            statuses.estimates({"quality": cells[at]} | method),
        )
        if missing is not None and missing.any():
            message = "The file marks the reading as missing or faulty, so its value was not used."
            cells[at].fault("marked_missing", message, missing & has_value, severity=Severity.WARNING)
            for each in own:
                each.numbers = np.where(missing, np.nan, each.numbers)
        for each in own:
            each.estimates += [found] if found else []


def drop_missing_codes(table: Table, rows: NDArray[np.int32], each: Values) -> None:
    """Such as −9999, where no true value comes near it."""
    if (lowest := np.fmin.reduce(each.numbers)) in _MISSING_CODES:
        coded = each.numbers == lowest
        if np.fmin.reduce(each.numbers[~coded], initial=0) > lowest / 2:
            message = f"The value {lowest:g} marks the reading as missing, so it was not used."
            table.faults.add("marked_missing", message, rows[coded], severity=Severity.WARNING)
            each.numbers = np.where(coded, np.nan, each.numbers)


def apply_multiplier(table: Table, column: Column | None, values: list[Values]) -> None:
    """Exports of interval energy mostly include the multiplier that they state. A register's dials do not."""
    stated = [match[1] for row in table.preamble if (match := _MULTIPLIER_IN_TITLE.match(" ".join(row)))]
    factor = parse_numbers(column) if column else np.array([float(text.replace(",", "")) for text in stated[-1:]])
    apply, where = table.source.apply_multiplier, table.faults.where(column=column.heading if column else None)
    if column and re.search(r"power of (ten|10)", words.words_of(column.heading)):
        factor, apply = 10.0 ** factor.clip(-12, 12), apply is not False
    factor = np.where(np.isnan(factor), 1, factor)
    if (factor == 1).all() or apply is False:
        return
    if apply:
        for each in values:
            each.numbers = each.numbers * factor
        table.run.report(note("multiplier_applied", "The values were multiplied by the multiplier.", where=where))
    elif table.source.cumulative:
        message = "The file gives a multiplier. Say whether the register is yet to be multiplied (`apply_multiplier`)."
        table.run.report(error("multiplier_needed", message, where=where))
    else:
        message = (
            "The multiplier was not applied: the values were taken to include it. "
            "If they do not, have it applied (`apply_multiplier`)."
        )
        table.run.report(warning("multiplier_ignored", message, where=where))
