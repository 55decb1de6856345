"""Twelve trackers with a plan and two reports; eight samples and four metered sites with two plans: 60 filings."""

from collections.abc import Iterator
from datetime import date, timedelta
from functools import partial

import numpy as np
import pandas as pd

from benchmarks.plausibility.cases import Case, Fault, given, redated, times, wandering
from benchmarks.plausibility.measures import changed, replaced, tracker
from calculations.years import DeliveryYear
from programmes.pjm_ee.demo import steps
from programmes.pjm_ee.demo.accounts import Provider, reviewer
from submissions.demo import data, filing
from submissions.dossiers import Dossier
from submissions.drafts.analyses import remove_analysis
from submissions.models import Submission
from submissions.states import APPROVING

YEAR = DeliveryYear(2023)
PERIOD = YEAR - 1


def cases(chance: np.random.Generator) -> Iterator[Case]:
    reviewer()
    providers, base, later = (
        [Provider(letter) for letter in "DEFGHI"],
        steps.auction(YEAR, "BRA"),
        steps.auction(YEAR, "3IA"),
    )
    planned, updated, other = base.opens - timedelta(40), later.opens - timedelta(40), None
    for number in range(24):
        provider = providers[number % len(providers)]
        with steps.on(planned):
            resource = provider.resource(f"Resource {number}", "PECO", PERIOD)
        file = partial(_file, provider, resource)
        if number < 12:
            rows = tracker(chance, resource, PERIOD.start, 364, chance.integers(25, 90))
            kind = "tracker plan" if number >= 6 else "tracker plan with few peers"
            yield Case(kind, planned, {"rows": rows}, partial(file, "initial-plan", base), provider)
            share = chance.normal(0.98, 0.12)
            for year, kind in ((YEAR, "initial-report"), (YEAR + 1, "updated-report")):
                rows = [
                    row | {"quantity": max(1, round(row["quantity"] * share * chance.normal(1, 0.1)))} for row in rows
                ]
                share = chance.uniform(0.9, 1)
                yield Case(
                    kind,
                    steps.report_deadline(year) - timedelta(5),
                    {"rows": rows},
                    partial(file, kind, year),
                    provider,
                )
            continue
        kind, make = ("sample", _sample) if number < 20 else ("meters", _meters)
        size, first = chance.lognormal(6.5, 0.6), None
        for day, form, auction in ((planned, "initial-plan", base), (updated, "updated-plan", later)):
            facts = make(chance, size * (chance.uniform(0.85, 1.5) if first else 1))
            known = other and other.keys() == facts.keys()
            yield Case(
                kind if known else f"first {kind}",
                day,
                facts | {"other": other},
                partial(file, form, auction),
                provider,
            )
            first = first or facts
        other = first


def _sample(chance, kw):
    """Sites differ severalfold. One sample in four only verifies counts, so most of its sites equal their claims."""
    count = chance.integers(15, 60)
    claimed = chance.lognormal(0, 0.6, count) * kw / 400
    ratios = chance.normal(0.93, chance.uniform(0.1, 0.3), count).clip(0)
    if chance.random() < 0.25:
        ratios[chance.random(count) < 0.65] = 1
    return {"claimed": claimed, "measured": claimed * ratios, "total": round(claimed.mean() * 400)}


def _meters(chance, kw):
    def year(number, **options):
        load = data.building_load(number, size_kw=kw, **options)
        return load * wandering(chance, len(load), 0.03) * chance.normal(1, 0.03, len(load))

    return {"baseline": year(2018), "reporting": year(2019, retrofitted=True)}


def _file(provider, resource, kind, occasion, facts):
    by = provider.preparer
    if kind == "initial-plan":
        draft = provider.answered(resource.name, occasion, [resource])
    else:
        earlier = Submission.objects.filter(claims__resource=resource, state__in=APPROVING).latest("pk")
        draft = steps.follow(provider, earlier, kind, occasion)
        for copied in draft.analyses.all():
            remove_analysis(copied, by=by)
    if "rows" in facts:
        provider.upload_measures(draft, facts["rows"])
    elif "measured" in facts:
        pairs = enumerate(zip(facts["measured"], facts["claimed"], strict=True))
        rows = [[f"Site {n}", *(round(kw, 3) for kw in (got, got * 0.8, said, said * 0.8))] for n, (got, said) in pairs]
        table = data.as_csv(["id", "summer_kw", "winter_kw", "summer_claimed_kw", "winter_claimed_kw"], rows)
        totals = {"summer_claimed_kw": facts["total"], "winter_claimed_kw": round(facts["total"] * 0.8)}
        inputs = {"population": [{"population": 400}], **totals}
        filing.calculate_with(
            draft, "sample_savings", resource, by=by, files={"sample": ("s.csv", table)}, inputs=inputs
        )
    else:
        files = {name: (f"{name}.csv", data.series_csv(facts[name], "kwh")) for name in ("baseline", "reporting")}
        filing.calculate_with(draft, "metered", resource, by=by, files=files)
    mwh = round((Dossier.of_draft(draft).lines[0].figures[0].calculated or 0) * 4000)
    answers = {"life_ends": date(2032, 5, 31), "increase_reason": "More sites took part."}
    answers |= {"annual_mwh": mwh} if kind.endswith("plan") else {}
    filing.claim_as_calculated(draft, by=by, times=facts.get("claim", 1), **answers)
    return draft


def _one_site(factor):
    def plant(facts):
        measured = facts["measured"].copy()
        measured[np.argsort(measured)[len(measured) // 2]] *= factor
        return {"measured": measured}

    return plant


def _last_days(share, days):
    def plant(facts):
        count = int(len(facts["rows"]) * share)
        return replaced(count, lambda row: {"installation_date": PERIOD.end - timedelta(row["quantity"] % days)})(facts)

    return plant


def _filled_in(facts):
    measured = facts["claimed"].copy()
    measured[0] = facts["measured"][0]
    return {"measured": measured}


def _after_from_before(facts):
    return {"reporting": redated(facts["baseline"], facts["reporting"]) * 0.8}


def _others_meters(factor):
    return lambda facts: {name: pd.Series(facts["other"][name]) * factor for name in ("baseline", "reporting")}


TUNING = [
    Fault("tracker plan", "Watts typed as kW throughout", changed(None, baseline_kw=1000, installed_kw=1000)),
    Fault("tracker plan", "Every coincidence factor 1", replaced(None, lambda row: {"summer_cf": 1, "winter_cf": 1})),
    Fault("tracker plan", "One quantity 1,000 times too large", changed(1, quantity=1000)),
    Fault("tracker plan with few peers", "The claim typed in kW", given(claim=1000)),
    Fault("initial-report", "Every row installed on the last day", _last_days(1, 1)),
    Fault("initial-report", "Quantities 80% above the plan", changed(None, quantity=1.8)),
    Fault("updated-report", "Quantities doubled in the second year", changed(None, quantity=2)),
    Fault("sample", "Measurements equal to the claims", lambda facts: {"measured": facts["claimed"]}),
    Fault("sample", "One site ten times too high", _one_site(10)),
    Fault("sample", "Another resource's sample", lambda facts: facts["other"]),
    Fault("meters", "Another resource's meters", _others_meters(1)),
    Fault("meters", "The later year in MWh, read as kWh", times("reporting", 0.001)),
]
HELD_OUT = [
    Fault("tracker plan", "Loads ten times too high throughout", changed(None, baseline_kw=10, installed_kw=10)),
    Fault("tracker plan", "An interactive factor of 1.5", replaced(None, lambda row: {"summer_interactive": 1.5})),
    Fault("tracker plan with few peers", "Two rows' baseline in watts", changed(2, baseline_kw=1000)),
    Fault("initial-report", "An account number as one row's quantity", replaced(1, lambda row: {"quantity": 4481920})),
    Fault("initial-report", "Half the rows dated in the last five days", _last_days(0.5, 5)),
    Fault("initial-report", "Quantities 60% above what was installed", changed(None, quantity=1.6)),
    Fault("updated-report", "The claim with its point one place out", given(claim=10)),
    Fault("sample", "Measurements at 97% of the claims", lambda facts: {"measured": facts["claimed"] * 0.97}),
    Fault("sample", "One site measured, and the rest filled in from claims", _filled_in),
    Fault("sample", "One site's measurement in watts", _one_site(1000)),
    Fault("meters", "Another resource's meters, scaled by 1.4", _others_meters(1.4)),
    Fault("meters", "The later year made from the baseline", _after_from_before),
]
