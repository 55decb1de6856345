from collections.abc import Callable, Mapping

from calculations.years import DeliveryYear
from mvportal.manifests import Hook
from submissions.models import Resource

TAKES_MEASURES: Hook[Callable[[Resource], bool]] = Hook()
"""For a program in which only some resources consist of measures."""

Committed = Mapping[DeliveryYear, tuple[float, float]]
"""By year, the summer and the winter kW at the meter."""
COMMITTED: Hook[Callable[[int, str], Mapping[int, Committed]]] = Hook()
"""From an organization's id and a program, what each of its resources has committed, by the resource's id."""
