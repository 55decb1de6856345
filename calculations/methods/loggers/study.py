"""A study's loggers, each with its site, its factors and whether it counts."""

from dataclasses import dataclass, field
from enum import StrEnum

from calculations.calendars.eastern import DAY
from calculations.calendars.seasons import Season
from calculations.findings import error, warning
from calculations.methods.loggers.inputs import Adjustment, Study
from calculations.methods.loggers.records import Record, Running, day_of
from calculations.methods.loggers.signs import Sign, signs_of
from calculations.methods.loggers.sites import Matcher, Site
from calculations.methods.sampling.inputs import folded
from calculations.readers.loggers import Log, read_logs
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed, long_date

_LONGEST_RECORD = 5 * 365 * DAY
_SWITCHES_OF_A_COPY = 6


class Status(StrEnum):
    COUNTED = "counted"
    LEFT_OUT = "left_out"
    UNMATCHED = "unmatched"
    NO_HOURS = "no_hours"


@dataclass
class Logger:
    record: Record
    seasons: dict[str, Running]
    signs: list[Sign]
    site: Site | None = None
    candidates: list[Site] = field(default_factory=list)
    """The sites that its names fit."""
    needs_site: bool = False

    @property
    def id(self) -> str:
        return self.record.log.id

    @property
    def status(self) -> Status:
        if self.record.adjustment.left_out:
            return Status.LEFT_OUT
        if self.needs_site and self.site is None:
            return Status.UNMATCHED
        return Status.COUNTED if any(each.hours for each in self.seasons.values()) else Status.NO_HOURS


def read_records(study: Study, sites: list[Site], rules: Rules, run: Run) -> list[Record]:
    reasons = {each.logger: each.left_out for each in study.adjustments if each.left_out}
    logs, unread = read_logs(study.logs, run, left_out=reasons)
    for name in sorted(unread):
        message = f"The provider left out the file “{name}” unread. The reason given: {reasons[name]}"
        run.report(warning("logger_left_out", message, rule=rules.cite("sample_selection")))
    _check_adjustments(study, logs, unread, sites, run)
    adjustments = {folded(each.logger): each for each in study.adjustments}
    records = [Record.of(log, adjustments.get(folded(log.id)) or Adjustment(logger=log.id)) for log in logs]
    for record in records:
        if not record.is_empty and record.last - record.first > _LONGEST_RECORD:
            dates = f"from {long_date(day_of(record.first))} to {long_date(day_of(record.last))}"
            message = f"“{record.log.id}” runs {dates}, so its clock was reset or never set."
            run.report(error("record_too_long", message, where=record.log.files[0]))
    run.stop_on_errors()
    return records


def loggers_of(records: list[Record], seasons: dict[str, Season], sites: list[Site] | None) -> list[Logger]:
    loggers = []
    for record in records:
        running = {name: record.running(season) for name, season in seasons.items()}
        loggers.append(Logger(record, running, signs_of(record, list(running.values()))))
    _mark_copies(loggers)
    if sites is not None:
        _match(loggers, sites)
    return loggers


def _check_adjustments(study: Study, logs: list[Log], unread: set[str], sites: list[Site], run: Run) -> None:
    """One that did nothing would leave a logger counted that the provider believes is not."""
    known, site_names = {folded(log.id): log for log in logs}, {folded(site.name) for site in sites}
    for number, each in enumerate(study.adjustments):
        log, where = known.get(folded(each.logger)), f"adjustments.{number}"
        if log is None and each.logger not in unread:
            message = f"There is no logger “{each.logger}”. The files hold {listed([log.id for log in logs])}."
            run.report(error("unknown_logger", message, where=where))
        if each.site and folded(each.site) not in site_names:
            run.report(error("unknown_site", f"The sample has no site “{each.site}”.", where=where))
        if log and each.threshold is not None and not log.signal.needs_threshold:
            message = f"“{log.id}” records on and off by itself, so it takes no threshold."
            run.report(error("threshold_unused", message, where=where))


def _match(loggers: list[Logger], sites: list[Site]) -> None:
    matcher, by_name = Matcher(sites), {folded(site.name): site for site in sites}
    for logger in loggers:
        chosen = logger.record.adjustment.site
        logger.candidates = [by_name[folded(chosen)]] if chosen else matcher.candidates(logger.record.log)
        logger.site = logger.candidates[0] if len(logger.candidates) == 1 else None
        logger.needs_site = True


def _mark_copies(loggers: list[Logger]) -> None:
    """Two loggers never switch in the same second for days on end."""
    seen: dict[bytes, Logger] = {}
    for logger in loggers:
        readings, on = logger.record.readings, logger.record.on.values
        if (on[1:] != on[:-1]).sum() >= _SWITCHES_OF_A_COPY and not logger.record.adjustment.left_out:
            first = seen.setdefault(readings.starts.tobytes() + readings.values.tobytes(), logger)
            if first is not logger:
                logger.signs.append(Sign("copy", f"Its record is the same as that of “{first.id}”."))
