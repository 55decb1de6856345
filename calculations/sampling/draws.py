"""A random draw that anyone can repeat with a SHA-256 tool, in any language and any year.

The recipe is a stored format: changing it would change the samples on record. Give a new one a new name.
"""

from collections.abc import Iterable
from hashlib import sha256

RECIPE = "sha256-rank-1"


def ticket(seed: str, unit: str) -> str:
    """The same as `printf '%s' 'SEED:UNIT' | sha256sum`."""
    return sha256(f"{seed}:{unit}".encode()).hexdigest()


def in_draw_order(units: Iterable[str], seed: str) -> list[str]:
    """Each unit once, lowest ticket first. The first n are a simple random sample, and the next are its reserves.

    The order in which the units were listed plays no part, and adding a unit never reorders the others.
    """
    return sorted(set(units), key=lambda unit: ticket(seed, unit))


def draw(units: Iterable[str], size: int, seed: str) -> list[str]:
    return in_draw_order(units, seed)[:size]


def fingerprint(units: Iterable[str]) -> str:
    """SHA-256 of the sorted units, each followed by a line feed: it shows whether two draws had one population."""
    return sha256("".join(f"{unit}\n" for unit in sorted(set(units))).encode()).hexdigest()
