"""Percentiles, and saying whether a target holds."""

import math
from collections.abc import Iterable


def percentile(values: Iterable[float], share: float) -> float:
    """By nearest rank, so it is always a value that was measured."""
    ordered = sorted(values)
    return ordered[math.ceil(share * len(ordered)) - 1]


def spread(seconds: list[float]) -> str:
    return f"median {percentile(seconds, 0.5):.2f} s, p95 {percentile(seconds, 0.95):.2f} s, most {max(seconds):.2f} s"


def verdict(holds: bool, what: str) -> bool:
    print(f"{'ok  ' if holds else 'MISS'} {what}", flush=True)
    return holds
