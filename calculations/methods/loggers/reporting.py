"""What a reviewer must be told about a study's loggers."""

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import warning
from calculations.methods.loggers.estimate import mean_factor, units_of
from calculations.methods.loggers.signs import LABELS
from calculations.methods.loggers.sites import Site
from calculations.methods.loggers.study import Logger, Status
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import counted, listed, long_date

_MOST_NAMED = 20


def report_loggers(loggers: list[Logger], sites: list[Site], rules: Rules, run: Run) -> None:
    rule = rules.cite("sample_selection")
    _report_matches(loggers, sites, rule, run)
    _report_left_out(loggers, rule, run)
    for logger in loggers:
        if logger.status is Status.COUNTED and (changes := _changes(logger)):
            message = f"For “{logger.id}”, the provider {listed(changes)}."
            run.report(warning("logger_adjusted", message, where=logger.record.log.files[0]))
    if idle := [each for each in loggers if each.status is Status.NO_HOURS]:
        message = f"Not counted, for want of any performance hour in the record: {_named(idle)}."
        run.report(warning("no_performance_hours", message, rule=rules.cite("performance_hours")))
    for code, label in LABELS.items():
        signed = [each for each in loggers if each.status is Status.COUNTED and code in dict(each.signs)]
        if signed:
            detail = f" {dict(signed[0].signs)[code]}" if len(signed) == 1 else ""
            message = f"{label}, and still counted: {_named(signed)}.{detail}"
            run.report(warning(f"logger_{code}", message, rule=rules.cite("proxy")))


def unlogged(loggers: list[Logger], sites: list[Site]) -> list[Site]:
    matched = {logger.site for logger in loggers}
    return [site for site in sites if site not in matched]


def _named(loggers: list[Logger]) -> str:
    return listed([f"“{each.id}”" for each in loggers], most=_MOST_NAMED)


def _report_matches(loggers: list[Logger], sites: list[Site], rule: str | None, run: Run) -> None:
    unmatched = [each for each in loggers if each.status is Status.UNMATCHED]
    if strays := [each for each in unmatched if not each.candidates]:
        message = (
            f"Not counted, as no site of the sample has the name or serial number: {_named(strays)}. "
            "Give each its site, or leave it out with a reason."
        )
        run.report(warning("logger_unmatched", message, rule=rule))
    for logger in (each for each in unmatched if each.candidates):
        names = listed([f"“{site.name}”" for site in logger.candidates], joiner="or")
        message = f"“{logger.id}” is not counted, as it could belong to {names}. Give it its site."
        run.report(warning("logger_ambiguous", message, rule=rule, where=logger.record.log.files[0]))
    if empty := unlogged(loggers, sites):
        names = listed([f"“{site.name}”" for site in empty], most=_MOST_NAMED)
        message = f"No logger was found for {counted(len(empty), 'site')} of the sample: {names}."
        run.report(warning("site_unlogged", message, rule=rule, where=listed([site.place for site in empty], most=2)))


def _report_left_out(loggers: list[Logger], rule: str | None, run: Run) -> None:
    left_out = [each for each in loggers if each.status is Status.LEFT_OUT]
    for logger in left_out:
        message = f"The provider left out “{logger.id}”. The reason given: {logger.record.adjustment.left_out}"
        run.report(warning("logger_left_out", message, rule=rule, where=logger.record.log.files[0]))
    placed = [each for each in left_out if each.site or not each.needs_site]
    counting = [each for each in loggers if each.status is Status.COUNTED]
    for season in (name for name in SEASONS if units_of(placed, name)):
        run.step(
            f"{season.capitalize()} coincidence factor, had no logger been left out",
            mean_factor(units_of(counting + placed, season)),
            inputs={"loggers_left_out": len(placed)},
            rule=rule,
        )


def _changes(logger: Logger) -> list[str]:
    said, threshold = logger.record.adjustment, logger.record.threshold
    changes = []
    if threshold and threshold.value != threshold.found:
        unit = f" {logger.record.log.unit}".rstrip()
        changes.append(f"set the threshold to {threshold.value:,g}{unit} in place of {threshold.found:,g}{unit}")
    if said.first_day:
        changes.append(f"left out the days before {long_date(said.first_day)}")
    if said.last_day:
        changes.append(f"left out the days after {long_date(said.last_day)}")
    if said.clock_shift_minutes:
        way = "forward" if said.clock_shift_minutes > 0 else "back"
        changes.append(f"put the clock {way} by {counted(abs(said.clock_shift_minutes), 'minute')}")
    return changes
