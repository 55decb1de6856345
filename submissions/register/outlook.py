"""The register's kW by year as measures expire, against what is committed."""

from collections.abc import Sequence
from typing import NamedTuple

from calculations.charts.spec import Plot, Trace
from calculations.years import DeliveryYear
from mvportal import clock
from submissions.models import Resource
from submissions.register.hooks import COMMITTED, Committed
from submissions.register.models import Register
from submissions.register.selectors import Holding, Placement

_FEWEST_YEARS, _MOST_YEARS = 4, 20


class Year(NamedTuple):
    year: DeliveryYear
    summer_kw: float
    winter_kw: float
    summer_committed_kw: float | None
    winter_committed_kw: float | None

    @property
    def short_kw(self) -> float:
        """In the worse season."""
        pairs = ((self.summer_committed_kw, self.summer_kw), (self.winter_committed_kw, self.winter_kw))
        return max(0.0, *((committed or 0.0) - kw for committed, kw in pairs))


class Outlook:
    def __init__(self, register: Register, placement: Placement) -> None:
        self._placement, self._committed = placement, dict[int, Committed]()
        for read in COMMITTED.functions():
            self._committed |= read(register.organisation_id, register.programme)

    def of(self, resources: Sequence[Resource]) -> list[Year]:
        """From this year until the first with nothing left, or the last with a commitment."""
        holding = Holding([cohort for each in resources for cohort in self._placement.placed[each].cohorts])
        committed: dict[DeliveryYear, tuple[float, float]] = {}
        for year, (summer, winter) in (pair for each in resources for pair in self._committed.get(each.pk, {}).items()):
            before = committed.get(year, (0.0, 0.0))
            committed[year] = (before[0] + summer, before[1] + winter)
        now = DeliveryYear.holding(clock.today())
        last = max([(holding.last_year or now) + 1, *committed])
        years = (now + ahead for ahead in range(min(max(last.first - now.first + 1, _FEWEST_YEARS), _MOST_YEARS)))
        return [Year(year, *holding.in_year(year), *committed.get(year, (None, None))) for year in years]


def chart_of(years: list[Year], subject: str) -> Plot:
    def trace(label: str, name: str, mark: str) -> Trace:
        kw = [None if (value := getattr(each, name)) is None else round(value, 1) for each in years]
        return Trace.model_validate({"label": label, "mark": mark, "x": [str(each.year) for each in years], "y": kw})

    traces = [trace("Summer", "summer_kw", "bars"), trace("Winter", "winter_kw", "bars")]
    if any(each.summer_committed_kw is not None for each in years):
        if all(each.summer_committed_kw == each.winter_committed_kw for each in years):
            traces.append(trace("Committed", "summer_committed_kw", "line"))
        else:
            traces.append(trace("Committed in summer", "summer_committed_kw", "line"))
            traces.append(trace("Committed in winter", "winter_committed_kw", "dashed"))
    return Plot(
        title=f"{subject}: reduction by year as measures expire",
        description="The kW of the measures that are in service all through each season, beside what is committed.",
        x_label="Year",
        y_label="Reduction (kW)",
        x_scale="category",
        traces=traces,
    )
