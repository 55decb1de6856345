"""What meters' data lack in the performance hours, said once for all of a source's meters."""

from collections.abc import Iterator

from calculations.calendars.eastern import HOUR
from calculations.calendars.performance_hours import SEASONS, seasons_of
from calculations.calendars.seasons import Season
from calculations.calendars.windows import on_the_clock
from calculations.findings import Finding, warning
from calculations.methods.metered.means import MeterMeans, meter_means, zeros_need_confirmation
from calculations.readers.series import Series
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import counted, listed, long_date


def seasonal_means(
    load: list[Series], rules: Rules, run: Run, data: str = "meter data", seasons: dict[str, Season] | None = None
) -> list[MeterMeans]:
    """Each meter's means, with findings on gaps and zeros. `data` is what the findings call the source."""
    seasons, confirm_zeros = seasons or seasons_of(rules), zeros_need_confirmation(rules)
    meters = [meter_means(series, seasons, confirm_zeros=confirm_zeros) for series in load]
    for season in SEASONS:
        run.report(
            *_absent(meters, season, seasons[season].describe(), data, rules), *_gaps(meters, season, data, rules)
        )
    run.report(*_zeros(meters, data, rules))
    return meters


def hour_in_words(start: int) -> str:
    moment = on_the_clock(start)
    return f"{moment:%H:%M} Eastern on {long_date(moment)}"


def named(meters: list[MeterMeans]) -> str:
    return f"{'meter' if len(meters) == 1 else 'meters'} {listed([meter.id or '(unnamed)' for meter in meters])}"


def sources_of(meters: list[MeterMeans]) -> str:
    places = list(dict.fromkeys(meter.where for meter in meters))
    return "; ".join(places[:3] + ([f"{len(places) - 3:,} more"] if len(places) > 3 else []))


def _which(affected: list[MeterMeans], meters: list[MeterMeans]) -> str:
    return f" This concerns {named(affected)}." if len(meters) > 1 else ""


def _absent(meters: list[MeterMeans], season: str, hours: str, data: str, rules: Rules) -> Iterator[Finding]:
    without = [meter for meter in meters if not meter.seasons[season].hours]
    rule, where = rules.source(f"{season}_hours"), sources_of(without)
    if len(without) == len(meters):
        message = f"The {data} have no complete {season} performance hour ({hours}), so there is no {season} value."
        yield warning("season_absent", message, rule=rule, where=where)
    elif without:
        message = (
            f"The {data} have no complete {season} performance hour for {named(without)}. "
            f"The {season} value covers only the other meters."
        )
        yield warning("meter_without_season", message, rule=rule, where=where)


def _gaps(meters: list[MeterMeans], season: str, data: str, rules: Rules) -> Iterator[Finding]:
    """Hours that are missing between a meter's readings, and hours that its readings never reach."""
    inside, outside = [], []
    for meter in meters:
        missing = meter.seasons[season].missing
        within = (missing > meter.first_start - HOUR) & (missing <= meter.last_start)
        inside += [(meter, missing[within])] if within.any() else []
        outside += [(meter, missing[~within])] if not within.all() else []
    for code, gaps, fault in (
        ("missing_hours", inside, "lack a complete reading for"),
        ("partial_season", outside, "start or end within the season, and do not reach"),
    ):
        if gaps:
            affected = [meter for meter, _ in gaps]
            lacking = sum(len(hours) for _, hours in gaps)
            due = sum(meter.seasons[season].hours + len(meter.seasons[season].missing) for meter in meters)
            message = (
                f"The {data} {fault} {lacking:,} of {counted(due, f'{season} performance hour')}, the first at "
                f"{hour_in_words(min(int(hours[0]) for _, hours in gaps))}. The mean is over the other hours."
            )
            rule = rules.cite("performance_hours")
            yield warning(code, message + _which(affected, meters), rule=rule, where=sources_of(affected))


def _zeros(meters: list[MeterMeans], data: str, rules: Rules) -> Iterator[Finding]:
    if unconfirmed := [meter for meter in meters if meter.unconfirmed_zeros]:
        message = (
            f"The {data} hold {counted(sum(meter.unconfirmed_zeros for meter in unconfirmed), 'zero reading')} that "
            "the provider has not confirmed, and hours with such a reading are not used. "
            f"If the load really was zero, confirm the zeros (zeros_confirmed).{_which(unconfirmed, meters)}"
        )
        rule = rules.source("zeros_need_confirmation")
        yield warning("unconfirmed_zeros", message, rule=rule, where=sources_of(unconfirmed))
    if idle := [meter for meter in meters if meter.zero_runs]:
        runs = [run for meter in idle for run in meter.zero_runs]
        start, hours = max(runs, key=lambda run: run[1])
        used = sum(mean.zero_hours for meter in idle for mean in meter.seasons.values())
        effect = (
            f"The means include {counted(used, 'performance hour')} at zero. "
            "If these stand for missing readings, leave them blank."
            if used
            else "None falls in the performance hours."
        )
        message = (
            f"The {data} hold {counted(len(runs), 'run')} of zeros, the longest {hours:,} hours from "
            f"{hour_in_words(start)}. {effect}{_which(idle, meters)}"
        )
        yield warning("zero_run", message, rule=rules.cite("metered"), where=sources_of(idle))
