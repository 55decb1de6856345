"""What all of a portfolio's meters share: the rules, the weather, the standards and the model's terms."""

from functools import lru_cache, partial

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import InputRefused, error, note
from calculations.methods.metered.hours import PerformanceHours
from calculations.methods.regression.grid import LONGEST_FILLED_GAP, Weather
from calculations.methods.regression.inputs import RegressionInputs
from calculations.methods.regression.terms import terms_for
from calculations.readers.weather import read_weather
from calculations.run import Run
from calculations.weather.indices import INDEX_NAMES, daily_index
from calculations.weather.standards import standard_for
from calculations.weather.stations import one_station
from calculations.wording import counted


class Setting:
    def __init__(self, inputs: RegressionInputs, run: Run) -> None:
        self.events = inputs.events
        self.drift_fades = inputs.model != "ridge-1"
        self.rules = run.rules(inputs.programme, inputs.year)
        self.hours = PerformanceHours(inputs, self.rules, run)
        self.seasons = self.hours.by_clock
        # The result shows the standards once, when the meters are added up.
        self.standards = standards_of(inputs, Run(overrides=run.overrides))
        station = one_station(read_weather(inputs.weather, run), inputs.station)
        self.indices = {name: daily_index(station, name, self.seasons[name]) for name in self.standards}
        self.weather = Weather(station)
        self.terms = lru_cache(maxsize=4)(partial(terms_for, weather=self.weather))
        if self.weather.filled_hours:
            message = (
                f"The temperature of {counted(self.weather.filled_hours, 'hour')} is read off a straight line across "
                f"a gap of {LONGEST_FILLED_GAP} hours or less."
            )
            run.report(note("weather_filled", message, where=station.where))


def standards_of(inputs: RegressionInputs, run: Run) -> dict[str, float]:
    """The standard of each season that is to be stated at one."""
    rules, standards = run.rules(inputs.programme, inputs.year), {}
    for name in SEASONS:
        given = getattr(inputs, f"{name}_standard")
        if given is None and inputs.sensitive_in not in (name, "both"):
            continue
        standard = standard_for(name, given, inputs.zone, rules, run)
        if standard is None:
            remedy = (
                f"The operator has entered none for {inputs.zone}: give one" if inputs.zone else "Give one, or a zone"
            )
            message = f"A {name} saving that follows the weather needs a {INDEX_NAMES[name]} standard. {remedy}."
            raise InputRefused(error("no_standard", message, rule=rules.cite("weather"), where=f"{name}_standard"))
        standards[name] = standard
    return standards
