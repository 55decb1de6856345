"""Whether two results have the same figures, whatever their names and their order."""

import math
from collections.abc import Iterator
from typing import Any

from calculations.records.packages.differences import ABSOLUTE, RELATIVE
from calculations.results import Result


def same_figures(one: Result, other: Result) -> bool:
    """`other` may have figures that `one` has no place for, since methods gain values over time."""
    if one.refused or other.refused:
        return False
    first, second = list(_figures(one.values, "")), list(_figures(other.values, ""))
    places = {place for place, _ in first}
    second = [each for each in second if each[0] in places]
    return len(first) == len(second) and all(
        place == other_place and math.isclose(figure, again, rel_tol=RELATIVE, abs_tol=ABSOLUTE)
        for (place, figure), (other_place, again) in zip(sorted(first), sorted(second), strict=True)
    )


def _figures(value: Any, place: str) -> Iterator[tuple[str, float]]:
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _figures(item, f"{place}.{key}")
    elif isinstance(value, list):
        for item in value:
            yield from _figures(item, place)
    elif isinstance(value, int | float):
        yield place, value
