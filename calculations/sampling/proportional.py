"""Draws in proportion to size, with replacement, that anyone can repeat with a SHA-256 tool.

The recipe is a stored format: changing it would change the samples on record. Give a new one a new name.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate

from calculations.sampling.draws import ticket

RECIPE = "sha256-pps-1"


def points(seed: str, draws: int) -> Iterator[Fraction]:
    """Draw n, from 1, is the SHA-256 of `SEED:n` as a share of 2²⁵⁶."""
    return (Fraction(int(ticket(seed, str(number)), 16), 2**256) for number in range(1, draws + 1))


def located(sizes: Sequence[int], shares: Sequence[Fraction]) -> list[tuple[int, Fraction]]:
    """With the sizes laid end to end: the one in which each share of their total falls, and how far into it.

    They are whole numbers, such as watts, so that no rounding decides a draw.
    """
    ends = list(accumulate(sizes))
    found = [(bisect_right(ends, int(share * ends[-1])), share * ends[-1]) for share in shares]
    return [(at, (point - ends[at] + sizes[at]) / sizes[at]) for at, point in found]
