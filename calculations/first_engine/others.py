"""PJM's demand resources, and Con Edison's seasons."""

import math

from calculations.first_engine.sheet import Json, Sheet

_OF_A_SEASON = {
    *("season_factor", "earned", "restricted_deduction", "payment"),
    *("average_kw", "performance_factor", "underperformance_kw"),
}
_DIVISORS = {"kw": 1000, "kwh": 1000, "mw": 1}


def demand_value(sheet: Sheet) -> Json:
    values: Json = {}
    for key in dict.fromkeys(key for part in sheet.parts for key in part):
        stem, _, unit = key.rpartition("_")
        if unit in _DIVISORS:
            terms = [part[key] for part in sheet.parts if part.get(key) is not None]
            values[f"{stem}_m{unit[1:]}"] = math.fsum(terms) / _DIVISORS[unit] if terms else None
    return values


def season_value(sheet: Sheet) -> Json:
    if (count := len(sheet.parts)) != 1:
        fix = "Put all of the project's meter files in one, and remove any other."
        message = f"A season has one calculation, and this has {count}. {fix}"
        sheet.say("error", "one_calculation", message, "Performance Verification Plan, Performance Assessment")
        return {}
    return {key: value for key, value in sheet.parts[0].items() if key in _OF_A_SEASON}
