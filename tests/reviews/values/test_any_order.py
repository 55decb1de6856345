"""Decisions, audits, rulings and cancellations in a seeded order, against a model that shares no code with the portal.

`MVPORTAL_FUZZ_EXAMPLES=20` plays more games.
"""

import math
import os
import random
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from mvportal.demo.loading import settle
from mvportal.refusals import Refusal
from programmes.isone.audits import services as iso_audits
from programmes.isone.demo import data as iso_data
from programmes.pjm_dr.events.declaring import cancel
from programmes.pjm_ee.demo import steps
from programmes.pjm_ee.final_values.services import record_audited_values
from reviews.decisions import decide
from reviews.reports.claims import claims_in
from reviews.values.corrections import set_aside
from reviews.values.selectors import values_of
from reviews.verdicts import Verdict
from submissions.models import Submission
from submissions.workflow.steps import reopen
from tests.api.support import Api
from tests.programmes.isone import region as iso
from tests.programmes.isone.conftest import region  # noqa: F401
from tests.programmes.pjm_dr import market as dr
from tests.programmes.pjm_dr.conftest import market  # noqa: F401
from tests.programmes.pjm_dr.test_events import loads, registration
from tests.programmes.pjm_ee.lifecycle import FPR, YEAR
from tests.reviews.values.support import csv_of, figures_in, reported, rule, text_of

pytestmark = [
    pytest.mark.once,
    pytest.mark.parametrize("seed", range(int(os.environ.get("MVPORTAL_FUZZ_EXAMPLES", 1)))),
]


@dataclass
class Model:
    """Figures are tuples."""

    approved: tuple | None
    otherwise: tuple | None = None
    audits: dict = field(default_factory=dict)
    """By name: what it found, the approval that it tested, and whether it came during the year."""
    limit: tuple | None = None

    def value(self, *, late=True):
        if self.approved is None:
            return self.otherwise
        value = self.approved
        for found, tested, _ in [each for each in self.audits.values() if not each[2]][-1:]:
            lowered = any(now < then for now, then in zip(self.approved, tested, strict=True))
            value = tuple(map(min, value, found)) if lowered else found
        for limit in [self.limit, *(found for found, _, during in self.audits.values() if during and late)]:
            value = tuple(map(min, value, limit or value))
        return value


def shuffled(chance, *moves):
    """Each move at least once, so that one game tries them all."""
    return chance.sample(moves, len(moves))


def supersede(submission, reviewer, outcome, values=None):
    submission.refresh_from_db()
    revision = submission.revision
    last = revision.decisions.last()
    terms = (
        {"inadequacies": {revision.content.sections[0].key: ""}} if outcome == "denied" else {"values": values or {}}
    )
    decide(submission, Verdict(outcome, revision.number, "Why.", supersedes=last and last.pk, **terms), by=reviewer)
    submission.refresh_from_db()


def put_aside(model, chance, resource, reviewer):
    if model.audits:
        del model.audits[name := chance.choice(sorted(model.audits))]
        (fact,) = (each for value in values_of(resource) for each in value.facts if each.reference == name)
        set_aside(resource, fact.key, by=reviewer, reason="The wrong sites.")


def shared_outputs_show(client, api, resource, family, year, expected):
    """`expected` is by key, and empty for no value."""
    (answer,) = (each for each in api.list_resource_values(resource.pk).json()["results"] if each["family"] == family)
    assert {key: each for key, each in figures_in(answer).items() if key in expected or not expected} == expected
    assert answer["facts"][-1]["figures"] == answer["figures"]
    exported = csv_of(client.get(reverse("values:csv"), {"year": str(year)}))
    own = {
        row["key"]: row["in_force"] for row in exported if (row["resource"], row["filing"]) == (resource.name, family)
    }
    assert {key: Decimal(each) for key, each in own.items() if each and (key in expected or not expected)} == expected
    page = client.get(reverse("values:resource", args=[resource.pk]))
    card = page.text.partition(f'id="{family}-')[2].partition("<details")[0]
    assert all(f"{abs(each):,.3f}\N{NO-BREAK SPACE}MW" in card for each in expected.values())
    assert ("it has no value" in card) == (not expected)


def test_efficiency(world, signed_in, seed):
    chance, (report, east, _) = random.Random(seed), reported(world)
    model, day = Model((Decimal(10), Decimal(8)), otherwise=(Decimal(0), Decimal(0))), date(2022, 5, 12)
    client, api = signed_in(world.reviewer), Api.of(world.reviewer)
    moves = ("approve", "approve", "deny", "audit", "audit", "rule")
    for number, move in enumerate([*shuffled(chance, *moves), *shuffled(chance, *moves[1:], "set aside")]):
        day += timedelta(days=3)
        summer = Decimal(chance.randrange(5000, 12_000)) / 1000
        with steps.on(day):
            if move == "approve" or (move == "audit" and model.approved is None):
                figures = (min(summer, Decimal("9.9")), min(summer - 1, Decimal("7.9")))
                values = {east.pk: dict(zip(("nominated_mw", "capacity_performance_mw"), figures, strict=True))}
                if model.limit and tuple(map(min, figures, model.limit)) != figures:
                    with pytest.raises(Refusal, match="rows that do not count"):
                        supersede(report, world.reviewer, "approved_reduced", values)
                    values[east.pk] = dict(zip(values[east.pk], figures := model.limit, strict=True))
                supersede(report, world.reviewer, "approved_reduced", values)
                model.approved = figures
            elif move == "deny":
                supersede(report, world.reviewer, "denied")
                model.approved = None
            elif move == "audit":
                found = {"nominated_mw": summer, "capacity_performance_mw": summer - 2}
                record_audited_values(east, YEAR, reference=f"A-{number}", by=None, **found)
                model.audits[f"A-{number}"] = (tuple(found.values()), model.approved, day >= YEAR.start)
            elif move == "rule":
                rule(world, report, "distinct" if model.limit else "disallowed")
                model.limit = None if model.limit else (Decimal(9), Decimal("7.2"))
            else:
                put_aside(model, chance, east, world.reviewer)
        efficiency_shows(client, api, report, east, model, pages=number % 4 == 3)


def efficiency_shows(client, api, report, east, model, *, pages):
    summer, winter = model.value()
    short = [max(0, 8 - float(mw) * FPR) for mw in (summer, winter)]
    charges = [mw * 120 * days for mw, days in zip(short, (184, 181), strict=True)]
    (standing,) = api.list_ee_standings(year=str(YEAR), resource=east.pk).json()["results"]
    assert [(each["icap_mw"], each["charge"]) for each in standing["positions"]] == [
        (pytest.approx(float(mw)), pytest.approx(charge)) for mw, charge in zip((summer, winter), charges, strict=True)
    ]
    claimed = claims_in(Submission.objects.filter(pk=report.pk))
    assert [each.amounts.approved for each in claimed if each.resource == east.name][:2] == [summer, winter]
    if not pages:
        return
    figures = {"nominated_mw": summer, "capacity_performance_mw": winter, "summer_period_mw": summer - winter}
    shared_outputs_show(client, api, east, "report", YEAR, figures)
    query = {"year": str(YEAR)}
    compliance, seasonal = (
        [row for row in csv_of(client.get(reverse(f"pjm_ee:{name}_csv"), query)) if row["resource"] == east.name]
        for name in ("compliance", "seasonal")
    )
    shown = [f"{math.ceil(round(mw * 1000, 6)) / 1000:.3f}" for mw in short]
    assert [(Decimal(row["icap_mw"]), row["shortfall_mw"]) for row in compliance] == [
        (summer, shown[0]),
        (winter, shown[1]),
    ]
    assert tuple(Decimal(row["icap_mw"]) for row in seasonal[:2]) == model.value(late=False)
    paths = [reverse("pjm_ee:overview"), reverse("pjm_ee:timeline", args=[east.pk]), reverse("values:list")]
    for path in (*paths, reverse("reviews:workbench", args=[report])):
        page = text_of(client.get(path, query))
        assert f"{summer:.3f} MW" in page, path
        assert all(
            f"${charge:,.2f}" in page and f"{mw} MW" in page
            for mw, charge in zip(shown, charges, strict=True)
            if charge
        )


def test_new_england(region, signed_in, seed):  # noqa: F811
    chance, engine, report = random.Random(seed), region.engine, region.accepted(region.engine)
    claimed = report.claims.get().answers["performance_mw"]
    model, client, api = Model((Decimal(claimed),)), signed_in(region.reviewer), Api.of(region.reviewer)
    for number, move in enumerate(["audit", *shuffled(chance, "audit", "revise", "lower", "set aside")]):
        with iso.on(date(2024, 8, 7 + number)):
            kw = chance.randrange(900, 1500)
            if move == "audit":
                audit = iso_audits.open_audit(engine, by=region.reviewer, window_start=iso.JULY.first)
                iso_audits.hold_audit(audit, by=region.reviewer, held_on=iso.JULY.first)
                meter = ContentFile(iso_data.meter_csv(iso_data.steady(iso.JULY, kw, wobble=0)), name="iso.csv")
                iso_audits.evaluate_audit(audit, by=region.reviewer, uploads={"meter": meter})
                settle()
                iso_audits.complete_audit(audit, by=region.reviewer, conclusion="Seen.", update_performance=True)
                model.audits[f"ISO audit {audit.pk}"] = ((Decimal(kw) / 1000,), model.approved, False)
            elif move == "revise":
                region.approve(reopen(report, "revise", by=region.a.preparer))
                model.approved = (Decimal(claimed),)
            elif move == "lower":
                model.approved = (Decimal(kw - 400) / 1000,)
                supersede(
                    report, region.reviewer, "approved_reduced", {engine.pk: {"performance_mw": model.approved[0]}}
                )
            else:
                put_aside(model, chance, engine, region.reviewer)
            (mw,) = model.value()
            (month,) = api.list_isone_months(resource=engine.pk).json()["results"]
            assert Decimal(month["values"][0]["approved"]) == mw, move
    with iso.on("2024-08-20"):
        (july,) = (row for row in csv_of(client.get(reverse("isone:export"))) if row["submission"] == report.reference)
        assert Decimal(july["performance_mw"]) == mw
        for path in (reverse("isone:overview"), reverse("isone:resource", args=[engine.pk])):
            assert f"{mw:.3f} MW" in text_of(client.get(path))


def test_demand_resources(market, signed_in, seed):  # noqa: F811
    """The mill owes 800 kW. It is 100 kW short for two hours on July 16, and 300 kW short for two on July 18."""
    chance, client, api = random.Random(seed), signed_in(market.reviewer), Api.of(market.reviewer)
    with dr.on("2024-07-25T10:00"):
        market.registered([registration("mill")])
        short = {market.event(): Decimal("0.2"), market.event("2024-07-18T14:00", "2024-07-18T16:00"): Decimal("0.6")}
        mill = {(16, 14): 300, (16, 15): 300, (18, 14): 500, (18, 15): 500}
        report = market.a.submit(market.a.report(next(iter(short)).occasion, loads(mill=mill)))
        market.decide(report)
    resource, stands = report.claims.get().resource, True
    for day, move in enumerate([*shuffled(chance, *short), "deny"], start=26):
        with dr.on(f"2024-07-{day}T10:00"):
            if move == "deny":
                supersede(report, market.reviewer, "denied")
                stands = False
            else:
                cancel(move, by=market.reviewer, reason="It was never called.")
                del short[move]
            expected = {"shortfall_mwh": sum(short.values(), Decimal(0))} if stands else {}
            shared_outputs_show(client, api, resource, "compliance-report", dr.YEAR, expected)
