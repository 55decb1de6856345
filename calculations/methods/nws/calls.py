"""What the utility declares: events, restricted charging days and outages."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, model_validator

from calculations.calendars.eastern import HOUR
from calculations.calendars.windows import Window, hour_name
from calculations.findings import note, warning
from calculations.methods.nws import sections
from calculations.methods.nws.periods import Overload, Summer
from calculations.readers.sources import Sources
from calculations.requests import Day, Inputs, Moment
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed, long_date

Year = Annotated[int, Field(ge=1900, le=2199)]
Capacity = Annotated[float, Field(ge=0.001, le=1e9)]


class CalledDay(Inputs):
    """A date, or an object that also says when the participant was told."""

    day: Day
    notified: Moment | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_date(cls, value: Any) -> Any:
        return value if isinstance(value, dict | cls) else {"day": value}


def _each_once(calls: list[CalledDay]) -> list[CalledDay]:
    """A day can be called under two programs, and is assessed once."""
    first: dict[date, CalledDay] = {}
    for call in calls:
        first.setdefault(call.day, call)
    return list(first.values())


CalledDays = Annotated[list[CalledDay], AfterValidator(_each_once)]


class StorageEvent(Window):
    notified: Moment | None = None
    adjusted_kw: Capacity | None = None
    """The capacity expected over a changed call window, in place of the guaranty."""

    @model_validator(mode="after")
    def _whole_hours(self) -> Self:
        if self.start.timestamp() % HOUR or self.end.timestamp() % HOUR:
            raise ValueError("an event starts and ends on the hour, since performance is assessed by the clock hour")
        if self.seconds > 24 * HOUR:
            raise ValueError("an event lasts 24 hours at most; check its dates")
        return self


class ProjectInputs(Inputs):
    meter: Sources
    parasitic: Sources | None = None
    """Load that the system needs and that `meter` does not already net."""
    overload: Overload
    outages: list[Window] = []
    through: Day | None = None
    """The last day to assess, for the season so far."""
    more_to_come: bool = False
    """Assess only the days that the readings reach, and do not take the later ones as zero."""

    def without_service(self, hour: int) -> bool:
        return any(outage.minutes_in(hour) for outage in self.outages)


def is_assessed(what: str, day: date, summer: Summer, run: Run) -> bool:
    """Whether a called day counts yet. Says why when it does not."""
    if not summer.holds(day):
        message = (
            f"The {what} on {long_date(day)} lies outside the Summer Performance Period, "
            f"{long_date(summer.first)} to {long_date(summer.last)}, and does not count."
        )
        run.report(warning("outside_season", message, rule=sections.ASSESSMENT))
        return False
    if day > summer.through:
        run.report(note("not_yet_assessed", f"The {what} on {long_date(day)} comes after the last day assessed."))
    return day <= summer.through


def has_short_notice(what: str, first_hour: int, notified: datetime | None, rules: Rules, run: Run) -> bool:
    if notified is None or (notice := first_hour - notified.timestamp()) >= rules["notice_hours"] * HOUR:
        return False
    given = f"{notice // HOUR:.0f} h {notice % HOUR // 60:02.0f} min of notice" if notice > 0 else "no advance notice"
    message = (
        f"The {what} from {hour_name(first_hour)} had {given}, where {rules['notice_hours']} hours are due. "
        "It still counts."
    )
    run.report(warning("short_notice", message, rule=rules.source("notice_hours")))
    return True


def flag_outages(hours: Sequence[int], inputs: ProjectInputs, rule: str, run: Run) -> None:
    if touched := [hour_name(hour) for hour in hours if inputs.without_service(hour)]:
        message = f"A utility outage touches an event, in the hours from {listed(touched)}. This changes no figure."
        run.report(warning("outage_in_event", message, rule=rule))
