"""The two checks of M-MVDR §12.2(4) that pass or fail a meter's data as a whole. None means that one was not made."""

from calculations.findings import note, warning
from calculations.rulebooks.rules import Rules
from calculations.run import Run

RULE = "M-MVDR §12.2(4)"


def time_check(clock_error_seconds: float | None, rules: Rules, run: Run) -> bool | None:
    rule, where = f"{RULE}(a)", "clock_error_seconds"
    if clock_error_seconds is None:
        run.report(
            note("time_check_not_made", "The time check needs the error of the meter's clock.", rule=rule, where=where)
        )
        return None
    off, limit = abs(clock_error_seconds), rules["time_check_seconds"]
    compared = {"clock_error_seconds": clock_error_seconds, "limit_seconds": limit}
    run.step("The time check passes", off <= limit, formula="|clock error| ≤ limit", inputs=compared, rule=rule)
    if off > limit:
        message = f"The meter's clock is {off:g} seconds off, beyond {limit}. Its data may not be used."
        run.report(warning("time_check_failed", message, rule=rule, where=where))
    return bool(off <= limit)


def sum_check(total_kwh: float, register_kwh: float | None, rules: Rules, run: Run, meter: str = "") -> bool | None:
    """`meter` names the one that is checked, where each has its own register."""
    rule, where, which = f"{RULE}(b)", "register_kwh", f"Meter {meter}: " if meter else ""
    if register_kwh is None:
        message = f"{which}The sum check needs the advance of the meter's register."
        run.report(note("sum_check_not_made", message, rule=rule, where=where))
        return None
    tolerance = rules["sum_check_tolerance"]
    passes = bool(round(abs(total_kwh - register_kwh) - tolerance * abs(register_kwh), 6) <= 0)
    run.step(
        f"{which}The sum check passes",
        passes,
        formula="|sum of the intervals − register| ≤ tolerance × register",
        inputs={"intervals_kwh": total_kwh, "register_kwh": register_kwh, "tolerance": tolerance},
        rule=rule,
    )
    if not passes:
        message = (
            f"{which}The intervals add up to {total_kwh:,.1f} kWh and the register shows {register_kwh:,.1f} kWh, "
            f"more than {tolerance * 100:g}% apart. The data may not be used."
        )
        run.report(warning("sum_check_failed", message, rule=rule, where=where))
    return passes
