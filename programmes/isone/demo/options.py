"""A plan with a logger study and a weather-normalized sample, and months under Options B, C and D. It loads alone."""

from datetime import date, timedelta
from typing import Any

import numpy as np
import pandas as pd

from calculations.methods.isone.months import Month
from mvportal import clock
from mvportal.demo.loading import days_ago
from mvportal.market.models import Auction
from programmes.isone.demo import accounts, data
from programmes.isone.demo.accounts import Provider, reviewer, written
from programmes.isone.demo.scenario import settled_month
from programmes.isone.programme import MONTHLY, PROGRAMME
from submissions.demo import data as shared
from submissions.demo import filing
from submissions.models import Resource, Submission
from submissions.occasions import Occasion

_STORES = 10
_POPULATION = [{"population": 300}]
_LIMITS = {"low_kw": 0, "high_kw": 1500}


def measured_options() -> None:
    today = clock.today()
    month = settled_month(today)
    provider = Provider("B", month.year - 2)
    accounts.enter_forecasts()
    held = accounts.auction(month.year, month.year.start - timedelta(days=300))
    town = provider.resource("Town and store retrofits", "WCMA", "efficiency")
    pumps = provider.resource("Pumping station", "RI", "load_management")
    with days_ago((today - held.year.start).days + 310):
        for draft in (_plan(provider, town, held), _pumps_plan(provider, pumps, held)):
            accounts.approve(provider.submit(draft), by=reviewer())
        provider.asset(town, month.first, name="Stores and small sites")
        site: dict[str, Any] = {
            "address": "1 Green Street, Example Town",
            "distribution_company": "Example Light and Power",
        }
        for number, name in enumerate(("Town hall", "Library"), start=1):
            provider.asset(town, month.first, name=name, is_aggregate=False, account=f"55000{number}", **site)
        provider.asset(pumps, month.first)
    with days_ago((today - month.last).days - 1):
        for draft in (_month(provider, town, month), _pumps_month(provider, pumps, month)):
            filing.claim_as_calculated(draft, by=provider.preparer)
            provider.submit(draft)


def _meters(name: str, loads: dict[str, pd.Series]) -> filing.Upload:
    table = pd.concat(
        {meter: kw.tz_convert("UTC").round(2) for meter, kw in loads.items()}, names=["meter", "interval_start"]
    )
    return f"{name}.csv", table.rename("kwh").to_csv().encode()


def _building(month: Month, size_kw: float, *, retrofitted: bool = False) -> pd.Series:
    return shared.building_load(month.first.year, size_kw=size_kw, retrofitted=retrofitted)[data.hours_of(month)]


def _stores(month: Month, *, retrofitted: bool = False) -> filing.Upload:
    one = _building(month, 1, retrofitted=retrofitted)
    sizes = {f"store-{number}": 34 + 1.5 * number for number in range(1, _STORES + 1)}
    return _meters(
        f"stores-{month}", {name: one * data.steady(month, kw, wobble=0.12, site=name) for name, kw in sizes.items()}
    )


def _loggers(month: Month) -> filing.Upload:
    """Lights that go off some time in the afternoon."""
    chance, days = np.random.RandomState(7), [month.first + timedelta(days=after) for after in range(28)]
    rows = [
        [f"logger-{number}", f"{day} {hour:02}:{chance.randint(60):02}", state]
        for number in range(1, 13)
        for day in days
        for hour, state in ((7, "on"), (chance.randint(15, 19), "off"))
    ]
    return "loggers.csv", shared.as_csv(["logger", "time", "state"], rows)


def _plan(provider: Provider, town: Resource, held: Auction) -> Submission:
    by, (before, after) = provider.preparer, (Month(date(held.year.first - back, 7, 1)) for back in (3, 2))
    draft = provider.plan(town, held)
    filing.answer_sections(draft, written("measured"), by=by)
    provider.attach(draft, "sampling", "sampling-plan.txt")
    studied = {"population": 200, "measures": [{"measure": data.measures_of([town], provider.installed)[0]["measure"]}]}
    filing.calculate_with(draft, "logger_study", by=by, files={"logs": _loggers(after)}, inputs=studied)
    outside = pd.concat([shared.temperatures(each.first.year)[data.hours_of(each)] for each in (before, after)])
    weather = pd.DataFrame({"temperature_f": outside.round(1), "relative_humidity": 60}).rename_axis("interval_start")
    files = {
        "baseline": _stores(before),
        "reporting": _stores(after, retrofitted=True),
        "weather": ("weather.csv", weather.to_csv().encode()),
    }
    inputs = {"population": _POPULATION, "sensitive_in": "summer", "summer_standard": 81}
    filing.calculate_with(draft, "sample_metered", town, by=by, files=files, inputs=inputs)
    filing.claim_as_calculated(draft, by=by)
    return draft


def _pumps_plan(provider: Provider, pumps: Resource, held: Auction) -> Submission:
    draft = provider.plan(pumps, held)
    filing.answer_sections(draft, {"baseline": {"load_management_method": "like_days"}}, by=provider.preparer)
    return draft


def _started(provider: Provider, resource: Resource, month: Month) -> Submission:
    draft = provider.start(MONTHLY, Occasion.of_month(PROGRAMME, month.first), resource.name, [resource])
    filing.answer_sections(draft, written("month"), by=provider.preparer)
    return draft


def _month(provider: Provider, town: Resource, month: Month) -> Submission:
    """The library's simulation is not in the plan, which its reviewer is told."""
    draft, by, year = _started(provider, town, month), provider.preparer, month.first.year
    filing.calculate_with(draft, "month_efficiency", by=by, files=provider.measures([town]))
    files = {"history": _stores(month + -36), "reporting": _stores(month, retrofitted=True)}
    inputs = _LIMITS | {"population": _POPULATION, "baseline_method": "like_days"}
    filing.calculate_with(draft, "month_sample", town, by=by, files=files, inputs=inputs)

    reason, last_week = "The council chamber was closed for repairs.", month.last - timedelta(days=6)
    files = {
        "history": _meters("town-hall-before", {"Town hall": shared.building_load(year - 1)}),
        "reporting": _meters(f"town-hall-{month}", {"Town hall": _building(month, 900, retrofitted=True)}),
        "weather": ("weather.csv", shared.weather_csv(year - 1, year)),
    }
    adjustment = {"first_day": last_week, "last_day": month.last, "kw": -20, "reason": reason}
    filing.calculate_with(
        draft, "month_regression", town, by=by, files=files, inputs=_LIMITS | {"adjustments": [adjustment]}
    )
    described = [{"asset": "Town hall", "description": reason, "effect_kw": -5}]
    filing.answer_sections(
        draft, {"adjustments": {"baseline_adjusted": True, "baseline_adjustments": described}}, by=by
    )

    without, with_project = _building(month, 200), _building(month, 200, retrofitted=True)
    runs = {"baseline": without, "reporting": with_project, "measured": with_project * data.steady(month, 1.01)}
    files = {slot: _meters(f"library-{slot}", {"Library": kw}) for slot, kw in runs.items()}
    filing.calculate_with(draft, "month_simulated", town, by=by, files=files)
    return draft


def _pumps_month(provider: Provider, pumps: Resource, month: Month) -> Submission:
    draft, managed = _started(provider, pumps, month), data.steady(month, 700) - data.load_reduction(month)
    files = {
        "history": ("pumps-before.csv", data.meter_csv(data.steady(month + -12, 700))),
        "reporting": (f"pumps-{month}.csv", data.meter_csv(managed)),
    }
    filing.calculate_with(draft, "month_metered", pumps, by=provider.preparer, files=files, inputs=_LIMITS)
    return draft
