"""The largest number that is believed. One beyond it is a slip, and sums and products of it could overflow."""

_BY_UNIT = {"mw": 1e6, "kw": 1e9}
"""A terawatt, which is several times the peak of the largest market."""
_LARGEST = 1e15


def largest_in(unit: str) -> float:
    return _BY_UNIT.get(unit.lower(), _LARGEST)


def require_bounded(value: object, unit: str = "") -> None:
    """Of a number, and of each in a list or a dictionary."""
    if isinstance(value, int | float):
        if abs(value) > (most := largest_in(unit)):
            raise ValueError(f"the number is too large; give one of at most {most:,.0f}")
    elif isinstance(value, dict | list | tuple):
        for each in value.values() if isinstance(value, dict) else value:
            require_bounded(each, unit)
