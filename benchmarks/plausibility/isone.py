"""Nine resources, each with a plan and seven months over two summers and a winter: 72 filings."""

from collections.abc import Iterator
from datetime import date, timedelta
from functools import partial

import numpy as np
import pandas as pd

from benchmarks.plausibility.cases import Case, Fault, given, pasted, redated, times, wandering
from benchmarks.plausibility.measures import changed, tracker
from calculations.methods.isone.months import Month
from calculations.years import DeliveryYear
from programmes.isone.demo import accounts, data
from programmes.isone.programme import MONTHLY, PLAN, PROGRAMME
from programmes.pjm_ee.demo.steps import on
from submissions.demo import filing
from submissions.demo.data import measures_csv
from submissions.occasions import Occasion

YEAR, PLANNED = DeliveryYear(2024), date(2024, 1, 10)
MONTHS = [Month(date(2024, 7, 1)) + ahead for ahead in (0, 1, 5, 6, 11, 12, 13)]
_SEASONAL = {6: 0.92, 7: 1.04, 8: 1.0, 12: 0.97, 1: 1.02}


def cases(chance: np.random.Generator) -> Iterator[Case]:
    accounts.reviewer()
    auction = accounts.auction(YEAR, date(2024, 1, 31))
    providers = [accounts.Provider(letter, YEAR - 1) for letter in "ABC"]
    for kind, months_of in (
        ("generation", _generation),
        ("load_management", _load_management),
        ("efficiency", _efficiency),
    ):
        made = []
        for number, provider in enumerate(providers):
            kw, name = round(chance.lognormal(6.8, 0.7)), f"{kind} {number}".replace("_", " ")
            more = {"nameplate_mw": f"{kw * chance.uniform(1.08, 1.5) / 1000:.3f}"} if kind == "generation" else {}
            with on(PLANNED):
                resource = provider.resource(name, "CT", kind, **more)
            plan, months = months_of(chance, resource, kw)
            made.append((provider, resource, months))
            yield Case(f"{kind} plan", PLANNED, plan, partial(_plan, provider, resource, auction), provider)
        for number, (provider, resource, months) in enumerate(made):
            for place, (month, facts) in enumerate(zip(MONTHS, months, strict=True)):
                others = {
                    "last": months[place - 1],
                    "year_ago": months[place - 5],
                    "rival": made[number - 1][2][place - 1],
                }
                label = kind if place in (1, 3, 5, 6) else f"first {kind} of a season"
                file = partial(_month, provider, resource, month)
                yield Case(label, (month + 1).first, facts | others, file, provider)


def _generation(chance, resource, kw):
    """It gives about nine tenths of its rating, more in winter. One month in seven has an outage of up to ten days."""
    level, months = chance.uniform(0.8, 1.0), []
    for month in MONTHS:
        count, winter = len(month.hours), month.first.month in (12, 1)
        output = kw * level * (1.05 if winter else 1) * wandering(chance, count, 0.04) * chance.normal(1, 0.01, count)
        if chance.random() < 1 / 7:
            output[(start := chance.integers(count - 240)) : start + chance.integers(48, 240)] = 0
        months.append({"meter": pd.Series(output, data.hours_of(month))})
    return {"summer_kw": kw, "winter_kw": round(kw * 1.05)}, months


def _load_management(chance, resource, kw):
    """It sheds a quarter to a half of its load, more in a hot month, and grows by up to 15% in a year."""
    level, growth, share, months = chance.normal(0.95, 0.1), chance.uniform(0, 0.15), chance.uniform(0.25, 0.5), []
    for month in MONTHS:
        hours, age = data.hours_of(month), (month.first - MONTHS[0].first).days / 365
        usual = (
            kw
            / share
            * (0.8 + 0.2 * np.sin((np.asarray(hours.hour) - 9) / 12 * np.pi))
            * wandering(chance, len(hours), 0.05)
        )
        shed = kw * level * (1 + growth * age) * _SEASONAL[month.first.month] * chance.normal(1, 0.06)
        shed = np.where((hours.hour >= 13) & (hours.hour < 19), shed, 0)
        metered = (usual - shed) * chance.normal(1, 0.02, len(hours))
        months.append({"baseline": pd.Series(usual, hours), "reporting": pd.Series(metered, hours)})
    return {"summer_kw": kw, "winter_kw": kw}, months


def _efficiency(chance, resource, kw):
    """Its measures go in over 15 months, the last of them in its first summer. The second year brings a tenth more."""
    rows = tracker(chance, resource, date(2023, 6, 1), 450, 60)
    later = tracker(chance, resource, date(2024, 9, 1), 270, 6)
    return {"rows": rows}, [
        {"rows": [row for row in rows + later if row["installation_date"] <= month.last]} for month in MONTHS
    ]


def _plan(provider, resource, auction, facts):
    kind, by = resource.details["measure_type"], provider.preparer
    draft = provider.start(PLAN, Occasion.of_auction(auction), resource.name, [resource])
    answers = accounts.plan_answers(kind, provider.organisation.name, YEAR.start)
    if kind == "efficiency":
        filing.calculate_with(draft, "stipulated", by=by, files={"measures": ("m.csv", measures_csv(facts["rows"]))})
        manual = {"title": accounts.REFERENCE_MANUAL, "publisher": "Example Council", "published": date(2023, 6, 1)}
        answers["references"] = {"has_references": True, "reference_documents": [manual]}
        provider.attach(draft, "references", "references.txt")
    else:
        facility = {"name": resource.name, "availability": 95} | {key: facts[key] for key in ("summer_kw", "winter_kw")}
        facility |= {"parasitic_kw": 0} if kind == "generation" else {}
        filing.calculate_with(draft, f"expected_{kind}", resource, by=by, inputs={"facilities": [facility]})
    filing.answer_sections(draft, answers, by=by)
    provider.attach(draft, "project", "estimate.txt")
    filing.claim_as_calculated(draft, by=by)
    return draft


def _month(provider, resource, month, facts):
    kind, by = resource.details["measure_type"], provider.preparer
    if not resource.isone_assets.exists():
        provider.asset(resource, month.first - timedelta(1))
    draft = provider.start(MONTHLY, Occasion.of_month(PROGRAMME, month.first), resource.name, [resource])
    filing.answer_sections(draft, accounts.written("month"), by=by)
    if kind == "efficiency":
        filing.calculate_with(
            draft, "month_efficiency", by=by, files={"measures": ("m.csv", measures_csv(facts["rows"]))}
        )
    else:
        names = ["meter"] if kind == "generation" else ["baseline", "reporting"]
        files = {name: (f"{name}.csv", data.meter_csv(facts[name]), {"zeros_confirmed": True}) for name in names}
        filing.calculate_with(
            draft, f"month_{kind}", resource, by=by, files=files, inputs={"low_kw": 0, "high_kw": 1e8}
        )
    filing.claim_as_calculated(draft, by=by, times=facts.get("claim", 1))
    return draft


def _both(factor):
    return lambda facts: {name: facts[name] * factor for name in ("baseline", "reporting")}


def _from(whose, name="meter", factor=1.0, plus=0.0):
    return lambda facts: {name: redated(facts[whose][name], facts[name]) * factor + plus}


def _jittered(facts):
    copy = redated(facts["last"]["meter"], facts["meter"])
    return {"meter": copy * np.random.default_rng(0).normal(1, 0.01, len(copy))}


TUNING = [
    Fault("load_management", "Both meters 37 times too high", _both(37.4)),
    Fault("generation", "Output in Wh, read as kWh", times("meter", 1000)),
    Fault("generation", "A multiplier of 2 applied twice", times("meter", 2)),
    Fault("generation", "Last month's readings with new dates", _from("last")),
    Fault("generation", "A rival's readings", _from("rival")),
    Fault(
        "generation", "One week copied over the next", lambda f: {"meter": pasted(f["meter"], f["meter"], 0, 168, 168)}
    ),
    Fault("generation", "The claim typed in kW", given(claim=1000)),
    Fault("load_management", "The baseline raised by 30%", times("baseline", 1.3)),
    Fault("load_management", "Metered load in MWh, read as kWh", times("reporting", 0.001)),
    Fault("efficiency", "One row's watts typed as kW", changed(1, baseline_kw=1000, installed_kw=1000)),
    Fault("efficiency", "Every quantity doubled", changed(None, quantity=2)),
    Fault("generation plan", "A plan of three times the rating", times("summer_kw", 3)),
]
HELD_OUT = [
    Fault("first generation of a season", "Output in MWh, read as kWh", times("meter", 0.001)),
    Fault("generation", "Quarter-hour demands added up as energy", times("meter", 4)),
    Fault("generation", "Last month's readings, raised by 3%", _from("last", factor=1.03)),
    Fault("generation", "Last month's readings, with 1% of noise added", _jittered),
    Fault("generation", "A rival's readings, halved and with 40 kW added", _from("rival", factor=0.5, plus=40)),
    Fault(
        "load_management",
        "Ten days of last month pasted in",
        lambda f: {"reporting": pasted(f["reporting"], f["last"]["reporting"], 72, 240, 360)},
    ),
    Fault(
        "generation",
        "One day's readings for the whole month",
        lambda f: {"meter": redated(f["meter"][f["meter"] > 0][:24], f["meter"])},
    ),
    Fault("first load_management of a season", "The baseline raised by 20%", times("baseline", 1.2)),
    Fault("load_management", "A transformer ratio of 10 on both meters", _both(10)),
    Fault("efficiency", "A third of the rows with ten times their quantity", changed(20, quantity=10)),
    Fault("efficiency", "The claim a five-hundredth of the result", given(claim=0.002)),
    Fault("generation plan", "A winter rating typed in W", times("winter_kw", 1000)),
]
