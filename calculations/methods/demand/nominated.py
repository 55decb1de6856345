"""Registrations' Nominated Values, and their resource's daily value and Unforced Capacity."""

import math
from collections import defaultdict

import pandas as pd

from calculations.findings import note, warning
from calculations.methods.demand.fields import PROGRAMME
from calculations.methods.demand.notice import NoticeRequest, check_requests
from calculations.methods.demand.products import DAILY_FORMULAS, ProductInputs, daily_values_kw
from calculations.methods.demand.registration_table import RegistrationsInputs, registrations_of
from calculations.methods.demand.registrations import Customer, Registration, Terms, summer_terms, winter_terms
from calculations.methods.market.ucap import check_base_capacity, dr_factor_applies
from calculations.requests import Factor
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed
from calculations.years import DeliveryYear

_MOST_WORKED = 50
"""Beyond so many registrations, their working is left to the table."""


class NominatedInputs(RegistrationsInputs, ProductInputs):
    year: DeliveryYear | None = None
    """Without it, the latest rules apply."""
    winter_weather_factor: Factor | None = None
    frr: bool = False
    forecast_pool_requirement: Factor | None = None
    dr_factor: Factor | None = None
    notice_requests: list[NoticeRequest] | None = None
    """With them, each registration that has longer notice needs one."""


def nominated(inputs: NominatedInputs, run: Run) -> Values:
    rules = run.rules(PROGRAMME, inputs.year)
    registrations = registrations_of(inputs, rules, run)
    if inputs.base_capacity and inputs.year:
        check_base_capacity(inputs.year, run)
    if inputs.notice_requests is not None:
        check_requests(inputs.notice_requests, registrations, rules, run)
    worked = sum(len(each.customers) or 1 for each in registrations) <= _MOST_WORKED
    rows = [_registration(each, inputs, rules, run, worked) for each in registrations]
    _flag(rows, registrations, run)
    run.tables["registrations"] = pd.DataFrame(
        each.model_dump(exclude={"summer_kw", "winter_kw", "customers", "part_of"})
        | {"summer_contract_kw": each.summer_kw, "winter_contract_kw": each.winter_kw}
        | row
        for each, row in zip(registrations, rows, strict=True)
    )
    if customers := [{"registration": each.id, **one.model_dump()} for each in registrations for one in each.customers]:
        run.tables["customers"] = pd.DataFrame(customers, columns=["registration", *Customer.model_fields])
    linked = defaultdict(list)
    for row in rows:
        linked[row["resource"]].append(row)
    rule = inputs.product.daily_value_rule(rules)
    ucap_factor = _ucap_factor(inputs, rules, run)
    resources = [_resource(name, members, rule, ucap_factor, run) for name, members in linked.items()]
    totals = {
        key: None if resources[0][key] is None else math.fsum(resource[key] for resource in resources)
        for key in ("summer_kw", "non_summer_kw", "summer_ucap_kw", "non_summer_ucap_kw")
    }
    return totals | {"ucap_factor": ucap_factor, "resources": resources, "registrations": rows}


def _registration(registration: Registration, inputs: NominatedInputs, rules: Rules, run: Run, worked: bool) -> Values:
    def value(period: str, terms: Terms | None) -> float:
        for each in (*terms.customers, terms) if terms and worked else ():
            label = f"Registration {each.registration.id}: {period} Nominated Value"
            rule = "RAA Schedule 6 §I"
            run.step(label, each.nominated_kw, formula=each.formula, inputs=each.inputs, unit="kW", rule=rule)
        return terms.nominated_kw if terms else 0.0

    summer = value("summer", summer_terms(registration))
    winter = value("winter", winter_terms(registration, inputs.winter_weather_factor, rules))
    row = {"id": registration.id, "resource": registration.resource, "summer_kw": summer, "winter_kw": winter}
    has_annual_value = rules["daily_value_rule"] in ("summer", "annual")
    return row | ({"annual_kw": min(summer, winter)} if has_annual_value else {})


def _flag(rows: list[Values], registrations: list[Registration], run: Run) -> None:
    rule = "RAA Schedule 6 §I"
    if negative := [row["id"] for row in rows if min(row["summer_kw"], row["winter_kw"]) < 0]:
        message = f"The Firm Service Level is above the peak load for {listed(negative)}, so the value is negative."
        run.report(warning("level_above_peak", message, rule=rule))
    if summer_only := [each.id for each in registrations if each.winter_kw is None]:
        run.report(
            note("summer_only", f"Without winter figures, the winter value is 0 for {listed(summer_only)}.", rule=rule)
        )
    if 0 < len(unlinked := [each.id for each in registrations if not each.resource]) < len(registrations):
        run.report(warning("no_resource", f"No resource is named for {listed(unlinked)}.", rule=rule))


def _ucap_factor(inputs: NominatedInputs, rules: Rules, run: Run) -> float | None:
    """§B: the Forecast Pool Requirement, and in early years the DR Factor too."""
    with_dr_factor = inputs.year is not None and dr_factor_applies(inputs.year, frr=inputs.frr)
    names = ["forecast_pool_requirement", *(["dr_factor"] if with_dr_factor else [])]
    factors = {name: getattr(inputs, name) or rules.get(name) for name in names}
    if inputs.dr_factor and not with_dr_factor:
        run.report(note("dr_factor_unused", "The DR Factor does not apply in this year.", rule="RAA Schedule 6 §B"))
    if missing := [name for name, factor in factors.items() if factor is None]:
        message = f"There is no UCAP without {listed(missing)}, which neither the request nor the year gives."
        run.report(note("no_ucap", message, rule="RAA Schedule 6 §B"))
        return None
    product: float = math.prod(factors.values())
    formula = " × ".join(rules.book.parameters[name].label for name in names)
    run.step("UCAP for each nominated kW", product, formula=formula, inputs=factors, rule="RAA Schedule 6 §B")
    return product


def _resource(name: str | None, rows: list[Values], rule: str, ucap_factor: float | None, run: Run) -> Values:
    summer, winter = [row["summer_kw"] for row in rows], [row["winter_kw"] for row in rows]
    sums = {"summer_sum_kw": math.fsum(summer), "winter_sum_kw": math.fsum(winter)}
    values: Values = {"resource": name, **sums}
    for period, kw in zip(("summer", "non_summer"), daily_values_kw(rule, summer, winter), strict=True):
        label = f"{name or 'The resource'}: daily Nominated Value in the {period.replace('_', '-')} period"
        run.step(label, kw, formula=DAILY_FORMULAS[rule], inputs=sums, unit="kW", rule="RAA Schedule 6 §J")
        values |= {f"{period}_kw": kw, f"{period}_ucap_kw": ucap_factor and kw * ucap_factor}
    return values
