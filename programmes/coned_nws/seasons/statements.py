"""A season's result, laid out for its pages and its evaluation report."""

import math
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from operator import itemgetter
from statistics import fmean
from typing import Any, NamedTuple

from calculations.calendars.eastern import as_eastern
from calculations.findings import Finding
from calculations.methods.nws.payment import payment, restricted_deduction
from calculations.results import Result, Values
from calculations.rulebooks.kinds import DOLLARS, ValueSpec
from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.years import DeliveryYear
from programmes.coned_nws.programme import PROGRAMME, SEASONS
from submissions.dossiers import Dossier
from submissions.models import Calculation, Decision

UNITS = {
    "dollars": DOLLARS,
    "factor": ValueSpec(key="factor", label="", unit="", places=4),
    "kw": ValueSpec(key="kw", label="", unit="kW", places=1),
    "kwh": ValueSpec(key="kwh", label="", unit="kWh", places=1),
}


class Balance(NamedTuple):
    """A payment, as who pays and how much."""

    label: str
    amount: Decimal

    @classmethod
    def of(cls, payment: Decimal) -> "Balance":
        return cls("Owed by the participant" if payment < 0 else "Payable to the participant", abs(payment))


@dataclass(frozen=True)
class Statement:
    calculation: Calculation
    result: Result
    rules: Rules
    decision: Decision | None = None
    """An approval. Its value then stands in place of the calculated one."""

    @property
    def values(self) -> Values:
        return self.result.values

    @property
    def request(self) -> Values:
        return self.calculation.request

    @property
    def is_storage(self) -> bool:
        return self.result.method == "nws.storage"

    @property
    def units(self) -> dict[str, ValueSpec]:
        return UNITS

    @property
    def through(self) -> date:
        return date.fromisoformat(self.values["through"])

    @property
    def share(self) -> str:
        return f"{self.rules['season_incentive_share'] * 100:g}%"

    @property
    def events(self) -> list[Values]:
        return [self._called(event) for event in self.values["events"]]

    @property
    def running(self) -> list[Values]:
        """For a battery, the season's factor and payment had it ended on the day of each event that is assessed."""
        if not self.is_storage:
            return []
        events, restricted = (
            sorted((each for each in self.values[name] if each["counted"]), key=itemgetter("day"))
            for name in ("events", "restricted_days")
        )
        incentive, rate = (Decimal(str(self.request[name])) for name in ("incentive_per_kw", "deduction_per_kwh"))
        rows = []
        for count, event in enumerate(events, start=1):
            factor, run = fmean(each["adjusted_factor"] for each in events[:count]), Run()
            kwh = math.fsum(each["charged_kwh"] for each in restricted if each["day"] <= event["day"])
            share, deduction = self.rules["season_incentive_share"], restricted_deduction(kwh, rate, run)
            paid = payment(incentive, self.request["guaranty_kw"], factor, share, deduction, run)["payment"]
            rows.append({"day": date.fromisoformat(event["day"]), "season_factor": factor, "payment": paid})
        return rows

    @property
    def restricted_days(self) -> list[Values]:
        return [self._called(day) for day in self.values.get("restricted_days", [])]

    @property
    def outages(self) -> list[Values]:
        return [_with_times(outage) for outage in self.request["outages"]]

    @property
    def reversed_sign(self) -> Finding | None:
        return next((each for each in self.result.findings if each.code == "sign_reversed"), None)

    @property
    def approved(self) -> Decimal | None:
        """A battery's payment, or a generator's summer factor."""
        key = "payment" if self.is_storage else "performance_factor"
        return self.decision.values.get(key=key).approved if self.decision else None

    @property
    def payment(self) -> Decimal | None:
        cents = self.values.get("payment_cents")
        return None if cents is None else Decimal(cents).scaleb(-2)

    @property
    def reduction(self) -> Decimal | None:
        """By how much less was approved than is calculated, so that the statement's lines add up."""
        approved = self.approved
        return None if approved is None or self.payment is None else self.payment - approved

    @property
    def balance(self) -> Balance | None:
        return None if self.payment is None else Balance.of(self.payment - (self.reduction or 0))

    def _called(self, call: Values) -> Values:
        flags = {
            "short_notice": f"Under {self.rules['notice_hours']} hours’ notice",
            "short_event": f"Under {self.rules['least_event_hours']} hours long",
        }
        shown = _with_times(call) | {"flags": [text for key, text in flags.items() if call.get(key)]}
        if "start" in shown:
            shown["hours"] = f"{as_eastern(shown['start']):%H:%M} to {as_eastern(shown['end']):%H:%M %Z}"
        return shown


def _with_times(values: Values) -> Values:
    parsers: dict[str, Any] = {"day": date, "start": datetime, "end": datetime}
    return values | {key: kind.fromisoformat(values[key]) for key, kind in parsers.items() if key in values}


def is_season(dossier: Dossier) -> bool:
    return dossier.content.programme == PROGRAMME and dossier.content.kind in SEASONS


def calculated_statement(calculation: Calculation, decision: Decision | None = None) -> Statement | None:
    result, request = calculation.result, calculation.request
    if not result or result.refused or result.method not in ("nws.storage", "nws.generation"):
        return None
    rules = Rules(rulebook(PROGRAMME), DeliveryYear(request["year"]), request["rule_parameters"])
    return Statement(calculation, result, rules, decision)


def statement_of(dossier: Dossier, decision: Decision | None = None) -> Statement | None:
    """None until the season's one calculation has a result. Without `decision`, under the revision's last."""
    if not is_season(dossier) or len(dossier.workings) != 1 or not (calculation := dossier.workings[0].calculation):
        return None
    if dossier.revision and not decision:
        decision = dossier.revision.decisions.last()
    return calculated_statement(calculation, decision if decision and decision.approves else None)
