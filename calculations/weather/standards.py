"""Which weather standard applies: the request's own, the operator's for the zone, or Appendix A's illustration."""

from typing import NamedTuple

from calculations.findings import InputRefused, error, note, warning
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.weather.indices import INDEX_NAMES


class _Entry(NamedTuple):
    zone: str
    value: float


def standard_for(name: str, given: float | None, zone: str | None, rules: Rules, run: Run) -> float | None:
    """The `summer` or `winter` standard, with a finding wherever it is not the one that the operator posted."""
    index, rule = INDEX_NAMES[name], rules.cite("weather")
    posted = _look_up(f"{name}_weather_standards", zone, rules)
    if given is not None:
        if posted and abs(given - posted.value) > 0.05:
            message = f"The {index} standard given is {given:g}, but the one posted for {zone} is {posted.value:g}."
            run.report(warning("standard_differs", message, rule=rule, where=f"{name}_standard"))
        elif zone and not posted:
            message = f"The {index} standard of {given:g} is the provider's: the operator has entered none for {zone}."
            run.report(note("standard_unposted", message, rule=rule, where=f"{name}_standard"))
        return given
    entry = posted or _look_up(f"{name}_weather_illustration", zone, rules)
    if entry is None:
        return None
    if not posted:
        message = (
            f"The operator has entered no {index} standard for {zone}. The {entry.value:g} used here is an "
            "illustration from the manual, and not the standard posted for the year."
        )
        run.report(warning("illustrative_standard", message, rule=rule))
    run.step(f"Zonal {index} Standard", entry.value, inputs={"zone": entry.zone, "posted": bool(posted)}, rule=rule)
    return entry.value


def _look_up(parameter: str, zone: str | None, rules: Rules) -> _Entry | None:
    if zone is None:
        return None
    spellings = _spellings(zone, rules)
    table = rules.get(parameter) if parameter in rules.book.parameters else None
    entries = {name.strip().casefold(): _Entry(name, value) for name, value in (table or {}).items()}
    return next((entries[name.casefold()] for name in spellings if name.casefold() in entries), None)


def _spellings(zone: str, rules: Rules) -> list[str]:
    """Nearest first. The spelling given leads because UGI, which lies inside PPL, has a standard of its own."""
    book = rules.book
    key = book.zone_named(zone)
    if key is None:
        message = f"{book.name} has no zone {zone!r}. Choose from: {', '.join(book.zones)}."
        raise InputRefused(error("unknown_zone", message, where="zone"))
    around = [name for name in book.enclosing(key) if name in book.zones]
    return [zone.strip(), *(s for name in around for s in (name, book.zones[name].name, *book.zones[name].aliases))]
