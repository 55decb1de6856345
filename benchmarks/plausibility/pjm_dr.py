"""Seven providers, each with two years' registrations, two months of events and a sell offer plan: 35 filings."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from functools import partial

import numpy as np
import pandas as pd

from benchmarks.plausibility.cases import Case, Fault, wandering
from calculations.calendars.eastern import EASTERN
from calculations.years import DeliveryYear
from mvportal.market.models import Auction, ParameterValue
from programmes.pjm_dr.demo import accounts, data
from programmes.pjm_dr.events.declaring import declare
from programmes.pjm_dr.programme import PROGRAMME
from programmes.pjm_ee.demo.steps import on
from submissions.demo.data import as_csv

YEAR = DeliveryYear(2024)
_FIGURES = ("peak_load_contribution_kw", "summer_kw", "winter_peak_load_kw", "winter_kw")


def cases(chance: np.random.Generator) -> Iterator[Case]:
    ParameterValue.objects.create(programme=PROGRAMME, name="winter_weather_factors", value={"PECO": 1.04}, reason="-")
    ParameterValue.objects.create(programme=PROGRAMME, name="forecast_pool_requirement", value=0.94, reason="-")
    auction = Auction.objects.create(programme=PROGRAMME, year=YEAR + 1, kind="BRA", opens=date(2024, 12, 10))
    events = [_event(datetime(2024, month, 14 + month % 2 * 2, 14, tzinfo=EASTERN)) for month in (7, 8)]
    for letter in "JKLMNOP":
        provider = accounts.Provider(letter)
        rows = [_registration(chance, f"{letter}{number}") for number in range(chance.integers(3, 8))]
        yield Case("first form", date(2024, 5, 1), {"rows": rows}, partial(_form, provider, YEAR), provider)
        last = None
        for event in events:
            loads = {row["id"]: _load(chance, row, event) for row in rows}
            facts, file = {"loads": loads, "last": last}, partial(_report, provider, event)
            yield Case("event" if last else "first event", event.start.date() + timedelta(20), facts, file, provider)
            last = loads
        grown = [_scaled(row, chance.normal(1.03, 0.06)) for row in rows]
        grown += [_registration(chance, f"{letter} new {number}") for number in range(chance.integers(0, 2))]
        yield Case("plan", date(2024, 11, 1), {"rows": grown}, partial(_plan, provider, auction), provider, 25)
        signed = [_scaled(row, chance.normal(1, 0.08)) for row in grown]
        yield Case("form", date(2025, 5, 1), {"rows": signed}, partial(_form, provider, YEAR + 1), provider)


def _event(start):
    with on(start.date()):
        times = {"notified_at": start - timedelta(hours=5), "start": start, "end": start + timedelta(hours=4)}
        return declare("event", by=accounts.reviewer(), zones=["PECO"], **times)


def _registration(chance, name):
    peak = round(chance.lognormal(7.2, 0.7))
    return data.registration(name, chance.choice(["fsl", "gld"]), peak, round(peak * chance.uniform(0.25, 0.55)))


def _scaled(row, factor):
    return row | {name: round(row[name] * factor, 3) for name in _FIGURES}


def _load(chance, row, event):
    """Its peak is up to 40% above its contribution to the system's. It keeps 105% of its promise, give or take 20."""
    hours = pd.date_range(event.start - timedelta(days=26, hours=14), periods=27 * 24, freq="h")
    shape = 0.6 + 0.3 * np.sin((np.asarray(hours.hour) - 6) / 17 * np.pi).clip(0)
    usual = row["peak_load_contribution_kw"] * chance.uniform(0.9, 1.4) * shape * wandering(chance, len(hours), 0.05)
    usual = usual * chance.normal(1, 0.02, len(hours))
    promised = usual - row["summer_kw"] if row["type"] == "fsl" else row["summer_kw"]
    called = (hours >= event.start) & (hours < event.end)
    return pd.Series((usual - called * promised * chance.normal(1.05, 0.2)).clip(1), hours)


def _form(provider, year, facts):
    return provider.form(year, facts["rows"])


def _plan(provider, auction, facts):
    def nominated(row):
        return row["summer_kw"] if row["type"] == "gld" else row["peak_load_contribution_kw"] - row["summer_kw"]

    sites = [data.site(row["id"], "", row["account"], round(nominated(row), 3)) for row in facts["rows"]]
    return provider.plan(auction, sites)


def _report(provider, event, facts):
    rows = ([name, at.isoformat(), round(kwh, 3)] for name, load in facts["loads"].items() for at, kwh in load.items())
    return provider.report(event.occasion, as_csv(["meter", "interval_start", "kwh"], rows))


def _rows(factor, count=None):
    def plant(facts):
        return {"rows": [_scaled(row, factor) for row in facts["rows"][:count]] + facts["rows"][count or 99 :]}

    return plant


def _loads(factor, count=None):
    def plant(facts):
        return {"loads": facts["loads"] | {name: kw * factor for name, kw in list(facts["loads"].items())[:count]}}

    return plant


def _last_event(count=None):
    def plant(facts):
        names = list(facts["loads"])[:count]
        return {
            "loads": facts["loads"] | {name: facts["last"][name].set_axis(facts["loads"][name].index) for name in names}
        }

    return plant


def _one_for_two(factor):
    def plant(facts):
        first, second, *_ = facts["loads"]
        loads = facts["loads"]
        return {"loads": loads | {second: loads[first] * (factor or loads[second].mean() / loads[first].mean())}}

    return plant


TUNING = [
    Fault("form", "Registrations typed in W", _rows(1000)),
    Fault("form", "Registrations at twice the plan", _rows(2)),
    Fault("plan", "Sites typed in W", _rows(1000)),
    Fault("plan", "Existing sites at five times what is registered", _rows(5)),
    Fault("first event", "Loads in MWh, read as kWh", _loads(0.001)),
    Fault("first event", "Loads ten times too high", _loads(10)),
    Fault("event", "The last event's loads with new dates", _last_event()),
    Fault("event", "One meter's load given for two", _one_for_two(1)),
]
HELD_OUT = [
    Fault("form", "Registrations typed in MW", _rows(0.001)),
    Fault("form", "One registration with an extra zero", _rows(10, 1)),
    Fault("plan", "One site typed in W", _rows(1000, 1)),
    Fault("first form", "A first form with one registration typed in W", _rows(1000, 1)),
    Fault("first event", "One meter's multiplier of 40 left out", _loads(1 / 40, 1)),
    Fault("event", "Quarter-hour energies read as hourly", _loads(0.25)),
    Fault("event", "One meter's load from the last event", _last_event(1)),
    Fault("event", "One meter's load scaled to stand for another", _one_for_two(None)),
]
