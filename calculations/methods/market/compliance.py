"""RPM commitment compliance: a resource's shortfall, and an estimate of its deficiency charge."""

from typing import Self

from pydantic import model_validator

from calculations.findings import InputRefused, error, note, warning
from calculations.methods.market import ucap
from calculations.methods.market.positions import Commitment, Period, Position, position
from calculations.requests import Factor, Inputs, NonNegative
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.years import DeliveryYear

RULE = "Manual 18B §1.1, §5.1.3"
_NAMES: dict[Period, str] = {"summer": "summer period", "non_summer": "non-summer period"}


class ComplianceInputs(Inputs):
    year: DeliveryYear
    nominated_mw: NonNegative
    capacity_performance_mw: NonNegative
    commitments: list[Commitment]
    forecast_pool_requirement: Factor | None = None
    dr_factor: Factor | None = None
    """Both are the year's parameters when absent."""
    frr: bool = False
    """True where the resource is committed to an FRR Capacity Plan."""
    summer_replacement_mw: NonNegative = 0.0
    non_summer_replacement_mw: NonNegative = 0.0

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.capacity_performance_mw > self.nominated_mw:
            raise ValueError("capacity_performance_mw cannot exceed nominated_mw (Manual 18B §10.1)")
        if not self.frr and any(commitment.price is None for commitment in self.commitments):
            raise ValueError("each of the commitments needs its price, unless frr is true")
        return self


def compliance(inputs: ComplianceInputs, run: Run) -> Values:
    rules = run.rules("pjm-ee", inputs.year)
    factor = _ucap_factor(inputs, rules, run)
    if any(each.product == "base" for each in inputs.commitments):
        ucap.check_base_capacity(inputs.year, run)
        message = "Base Capacity has no winter test, so it is held against the Nominated EE Value all year."
        run.report(note("base_capacity", message, rule="RAA Schedule 6 §L.2"))
    owned: dict[Period, tuple[float, float]] = {
        "summer": (inputs.nominated_mw, inputs.summer_replacement_mw),
        "non_summer": (inputs.capacity_performance_mw, inputs.non_summer_replacement_mw),
    }
    positions = [
        position(
            period,
            inputs.year,
            inputs.commitments,
            rules,
            icap_mw=icap,
            ucap_factor=factor,
            replacement_mw=mw,
            nominated_mw=inputs.nominated_mw,
        )
        for period, (icap, mw) in owned.items()
    ]
    values: Values = {"ucap_factor": factor}
    for each in positions:
        _explain_shortfall(each, factor, run)
        _explain_charge(each, run)
        for name in ("icap_mw", "ucap_mw", "committed_mw", "shortfall_mw", "surplus_mw", "charge"):
            values[f"{each.period}_{name}"] = getattr(each, name)
    return values | {"charge": _total_charge(positions, run)}


def _ucap_factor(inputs: ComplianceInputs, rules: Rules, run: Run) -> float:
    requirement = _given_or_entered("forecast_pool_requirement", inputs.forecast_pool_requirement, rules, run)
    if ucap.dr_factor_applies(inputs.year, frr=inputs.frr):
        dr_factor = _given_or_entered("dr_factor", inputs.dr_factor, rules, run)
    else:
        dr_factor = 1.0
        if inputs.dr_factor not in (None, 1):
            message = (
                f"The DR Factor was left out: it does not apply in {inputs.year}. "
                "It ended with 2017/18, and for FRR Capacity Plans (set frr) with 2018/19."
            )
            run.report(warning("dr_factor_ended", message, rule=ucap.RULE, where="dr_factor"))
    run.step(
        "UCAP for each MW of ICAP",
        requirement * dr_factor,
        formula="Forecast Pool Requirement × DR Factor (1 where it does not apply)",
        inputs={"forecast_pool_requirement": requirement, "dr_factor": dr_factor},
        rule=ucap.RULE,
    )
    return requirement * dr_factor


def _given_or_entered(name: str, given: float | None, rules: Rules, run: Run) -> float:
    if given is not None:
        return given
    label, entered = rules.book.parameters[name].label, rules.get(name)
    if entered is None:
        message = f"No {label} is known for {rules.year}. Give it as {name}."
        raise InputRefused(error("missing_input", message, rule=ucap.RULE, where=name))
    if name not in rules.overrides:
        message = f"The {label} of {entered:g} is the rulebook's, and unconfirmed. Give the final figure as {name}."
        run.report(note("unconfirmed_parameter", message, rule=ucap.RULE, where=name))
    return float(entered)


def _explain_shortfall(each: Position, factor: float, run: Run) -> None:
    name = _NAMES[each.period]
    run.step(
        f"UCAP in the {name}",
        each.ucap_mw,
        formula="ICAP × UCAP for each MW of ICAP",
        inputs={"icap_mw": each.icap_mw, "ucap_factor": factor},
        unit="MW",
        rule=ucap.RULE,
    )
    run.step(
        f"Shortfall in the {name}",
        each.shortfall_mw,
        formula="commitments − UCAP − replacement, at least 0",
        inputs={"committed_mw": each.committed_mw, "ucap_mw": each.ucap_mw, "replacement_mw": each.replacement_mw},
        unit="MW",
        rule=RULE,
    )
    if each.shortfall_mw:
        message = f"In the {name} the resource is {each.shortfall_mw:,.3f} MW of UCAP short of its commitments."
        run.report(warning("shortfall", message, rule=RULE))


def _explain_charge(each: Position, run: Run) -> None:
    if not each.shortfall_mw or each.deficiency_rate is None:
        return
    name = _NAMES[each.period]
    run.step(
        f"Daily deficiency rate in the {name}",
        each.deficiency_rate,
        formula="MW-weighted clearing price + max(share × price, floor)",
        inputs={
            "price": each.price,
            "share": run.parameters_read["deficiency_rate_share"],
            "floor": run.parameters_read["deficiency_rate_floor"],
        },
        unit="$/MW-day",
        rule=RULE,
    )
    run.step(
        f"Deficiency charge in the {name}",
        each.charge,
        formula="shortfall × daily deficiency rate × days",
        inputs={"shortfall_mw": each.shortfall_mw, "deficiency_rate": each.deficiency_rate, "days": each.days},
        unit="$",
        rule=RULE,
    )


def _total_charge(positions: list[Position], run: Run) -> float | None:
    charges = {each.period: each.charge for each in positions if each.charge is not None}
    if len(charges) < len(positions):
        message = "There is no estimate of the charge: under an FRR Capacity Plan it depends on the whole plan."
        run.report(note("no_charge", message, rule=RULE))
        return None
    total = sum(charges.values())
    run.step("Estimated deficiency charge", total, formula="sum of the periods", inputs=charges, unit="$", rule=RULE)
    if total:
        message = "The charge is an estimate. Manual 18 sets the rate, and the formula used here is unconfirmed."
        run.report(note("estimated_charge", message, rule=RULE))
    return total
