"""Which meters in a provider's files are whose."""

from collections import Counter, defaultdict
from dataclasses import replace
from typing import NamedTuple, Self

from calculations.findings import InputRefused, error, warning
from calculations.methods.demand.loads import COMPLIANCE, Load
from calculations.methods.demand.registrations import Registration
from calculations.readers.meters import read_load
from calculations.readers.meters.spans import Span
from calculations.readers.sources import Source
from calculations.run import Run
from calculations.wording import listed


class Meters(NamedTuple):
    """By registration."""

    loads: dict[str, Load]
    own: dict[str, Load]
    """The provider's own comparison loads."""

    @classmethod
    def read(
        cls,
        meter: list[Source],
        comparison: list[Source] | None,
        registrations: list[Registration],
        run: Run,
        span: Span | None = None,
    ) -> Self:
        """A registration that changed may be given in each of its forms."""
        drops = [each for each in registrations if each.type == "gld"]
        loads = _matched(meter, registrations, run, span)
        return cls(loads, _matched(comparison, drops, run, span) if comparison else {})

    def of(self, registrations: list[Registration]) -> Self:
        """For these alone, each with the meters that it has in this form."""

        def narrowed(loads: dict[str, Load]) -> dict[str, Load]:
            found = {each.id: loads[each.id].of_meters(each.meters) for each in registrations if each.id in loads}
            return {name: load for name, load in found.items() if load}

        return type(self)(narrowed(self.loads), narrowed(self.own))


def require_own_meters(registrations: list[Registration]) -> None:
    """Of registrations that are dispatched together."""
    names = Counter(meter for each in registrations for meter in each.meters)
    if shared := [meter for meter, count in names.items() if count > 1]:
        message = f"Several registrations or customers name the meter {listed(shared)}. A meter's load counts once."
        raise InputRefused(error("shared_meter", message, rule=COMPLIANCE, where="registrations"))


def _matched(sources: list[Source], registrations: list[Registration], run: Run, span: Span | None) -> dict[str, Load]:
    """Each registration's load, by its id. A file that names no meter can only be that of a lone meter."""
    wanted: dict[str, dict[str, None]] = defaultdict(dict)
    for each in registrations:
        wanted[each.id] |= dict.fromkeys(each.meters)
    names = {meter for meters in wanted.values() for meter in meters}
    read = read_load(sources, run, span)
    if len(names) == 1 and not any(series.id for series in read):
        read = [replace(series, id=min(names)) for series in read]
    named = defaultdict(list)
    for series in read:
        named[series.id].append(series)
    if spare := sorted(named.keys() - names):
        shown = listed([name or "a meter with no name" for name in spare])
        message = f"Not used, as no dispatched registration needs it: {shown}."
        run.report(warning("unmatched_meter", message, where=named[spare[0]][0].where))
    found = {name: [series for meter in meters for series in named.get(meter, [])] for name, meters in wanted.items()}
    return {name: Load(meters) for name, meters in found.items() if meters}
