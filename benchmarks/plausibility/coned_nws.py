"""Six generators and five batteries, each with its project and two summers: 33 filings."""

from collections.abc import Iterator
from datetime import date
from functools import partial

import numpy as np
import pandas as pd

from benchmarks.plausibility.cases import Case, Fault, pasted, redated, times, wandering
from calculations.calendars.eastern import EASTERN
from programmes.coned_nws.calls import declaring
from programmes.coned_nws.calls.rules import Hours
from programmes.coned_nws.demo.accounts import Participant, reviewer
from programmes.coned_nws.projects.agreements import agreement_for
from programmes.coned_nws.selectors import standing_calls
from programmes.pjm_ee.demo.steps import on
from submissions.demo import filing
from submissions.demo.data import series_csv

YEARS = (2024, 2025)
_EVENT_DAYS = {2024: [(6, 20), (7, 16), (8, 1)], 2025: [(6, 24), (7, 17), (7, 29)]}
_DAY = 96


def cases(chance: np.random.Generator) -> Iterator[Case]:
    reviewer()
    other = None
    for number in range(11):
        participant, kw = Participant("QRS"[number % 3]), round(chance.lognormal(6.5, 0.6))
        kind, make = ("generator", _generator) if number < 6 else ("battery", _battery)
        with on(date(2024, 3, 1)):
            project = participant.project(f"{kind} {number}")
        rated, level = round(kw * chance.uniform(1.02, 1.3)), chance.uniform(0.85, 0.97)
        file = partial(_project, participant, project, "storage" if kind == "battery" else "chp")
        yield Case("project", date(2024, 3, 1), {"kw": kw, "tested": rated}, file, participant)
        first, second = (make(chance, year, rated * level * chance.uniform(0.92, 1)) for year in YEARS)
        others = other if number not in (0, 6) else None
        for year, meter, label in ((2024, first, f"first {kind}"), (2025, second, kind if others is not None else "")):
            facts = {"meter": meter, "last": first, "other": others}
            yield Case(label, date(year, 10, 5), facts, partial(_season, participant, project, year), participant)
        other = first


def _quarters(year):
    return pd.date_range(f"{year}-05-01", f"{year}-10-01", freq="15min", tz=EASTERN, inclusive="left")


def _generator(chance, year, kw):
    """One summer in three has an outage of up to a month."""
    count = len(at := _quarters(year))
    output = kw * wandering(chance, count, 0.02, 2 * _DAY) * chance.normal(1, 0.015, count)
    if chance.random() < 1 / 3:
        output[(start := chance.integers(count - 30 * _DAY)) : start + chance.integers(3, 30) * _DAY] = 0
    return pd.Series(output, at)


def _battery(chance, year, kw):
    """It keeps the same schedule every day."""
    hour = np.asarray((at := _quarters(year)).hour)
    schedule = np.select([(hour >= 14) & (hour < 18), hour < 6], [kw, -0.77 * kw], 0)
    return pd.Series(schedule * chance.normal(1, 0.01, len(at)), at)


def _project(participant, project, technology, facts):
    return participant.plan(project, technology, YEARS[0], facts["kw"], commissioning={"tested_kw": facts["tested"]})


def _season(participant, project, year, facts):
    if not standing_calls(project.pk, year).exists():
        hours = Hours(14, 18) if agreement_for(project.pk, year).is_storage else None
        for month, day in _EVENT_DAYS[year]:
            with on(date(year, month, day), -2):
                declaring.declare_event([project], date(year, month, day), hours=hours, by=reviewer())
    season = participant.upload(project, year, "summer.csv", series_csv(facts["meter"] / 4, "kwh"))
    filing.claim_as_calculated(season, by=participant.preparer)
    return season


def _from(whose, factor=1.0):
    return lambda facts: {"meter": redated(facts[whose], facts["meter"]) * factor}


def _rescaled(facts):
    return {"meter": redated(facts["other"], facts["meter"]) * facts["meter"].max() / facts["other"].max()}


def _moved_weeks(facts):
    return {"meter": redated(facts["last"][14 * _DAY + 6 :], facts["meter"])}


TUNING = [
    Fault("project", "A pledge typed in MW", times("kw", 0.001)),
    Fault("first generator", "Readings in Wh, read as kWh", times("meter", 1000)),
    Fault("first battery", "Demands read as energies", times("meter", 4)),
    Fault("generator", "Last summer's readings with new dates", _from("last")),
    Fault("battery", "Last summer's readings with new dates", _from("last")),
    Fault("generator", "Another project's readings", _from("other")),
    Fault(
        "generator",
        "May copied over July",
        lambda f: {"meter": pasted(f["meter"], f["meter"], 0, 30 * _DAY, 61 * _DAY)},
    ),
    Fault("generator", "Readings 50% too high", times("meter", 1.5)),
]
HELD_OUT = [
    Fault("project", "A pledge typed in W", times("kw", 1000)),
    Fault("first battery", "Readings in MWh, read as kWh", times("meter", 0.001)),
    Fault("first generator", "Readings doubled", times("meter", 2)),
    Fault("generator", "Last summer's readings, moved by two weeks and 90 minutes", _moved_weeks),
    Fault("battery", "Last summer's readings, raised by 5%", _from("last", 1.05)),
    Fault("battery", "Another battery's readings, scaled to this one's size", _rescaled),
    Fault(
        "generator",
        "Twelve days of last summer pasted in",
        lambda f: {"meter": pasted(f["meter"], f["last"], 0, 12 * _DAY, 70 * _DAY)},
    ),
    Fault("generator", "Energies read as demands", times("meter", 0.25)),
]
