"""Which of a month's calls are netted together (Schedule 6 §K)."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from calculations.methods.demand.dispatches import Dispatch, Registered
from calculations.methods.demand.fields import folded
from calculations.methods.demand.loads import Event
from calculations.wording import listed


class Netting(NamedTuple):
    """One call, or several in one Emergency Action Area that share clock hours."""

    calls: list[Dispatch]
    registrations: list[Registered]
    hourly: bool

    @property
    def name(self) -> str:
        names = listed([call.name for call in self.calls])
        names = f"{self.calls[0].area}: {names}" if len(self.calls) > 1 else names
        return names if self.hourly else f"{names}, without Capacity Performance"

    @property
    def window(self) -> Event:
        return Event(start=min(call.start for call in self.calls), end=max(call.end for call in self.calls))

    def turns(self) -> list[tuple[Dispatch, list[Registered]]]:
        """Calls that meet or overlap are one to a registration that they all reach, so no hour of it counts twice."""
        turns: dict[tuple[int, float], tuple[Dispatch, list[Registered]]] = {}
        called: dict[str, list[tuple[Dispatch, Registered]]] = defaultdict(list)
        for call in self.calls:
            for each in filter(call.reaches, self.registrations):
                called[each.id].append((call, each))
        for reached in called.values():
            for first, end, registration in _unbroken(reached):
                joined = first.model_copy(update={"end": end})
                turns.setdefault((id(first), end.timestamp()), (joined, []))[1].append(registration)
        return list(turns.values())


def _unbroken(reached: list[tuple[Dispatch, Registered]]) -> list[tuple[Dispatch, datetime, Registered]]:
    stretches: list[tuple[Dispatch, datetime, Registered]] = []
    for call, registration in reached:
        if stretches and call.start <= stretches[-1][1]:
            first, end, then = stretches.pop()
            stretches.append((first, max(end, call.end), then))
        else:
            stretches.append((call, call.end, registration))
    return stretches


def by_area(calls: Iterable[Dispatch]) -> list[list[Dispatch]]:
    """Each group in the order of its calls' starts. Nothing is netted across hours, so calls apart in time stay so."""
    groups: list[list[Dispatch]] = []
    latest: dict[str, list[Dispatch]] = {}
    for call in sorted(calls, key=lambda each: each.start):
        group = latest.get(folded(call.area)) if call.area else None
        if group and call.hours.start < max(each.hours.stop for each in group):
            group.append(call)
        else:
            groups.append(group := [call])
            latest[folded(call.area)] = group
    return groups
