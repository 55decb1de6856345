from calculations.findings import InputRefused
from calculations.methods.market.ucap import dr_factor_applies, ucap_factor
from calculations.rulebooks.rules import Rules
from calculations.years import DeliveryYear


def factor_for(rules: Rules, *, frr: bool = False) -> float | None:
    """MW of UCAP for each MW of ICAP. None until the operator has entered the year's figures."""
    try:
        return ucap_factor(rules, rules.year, frr=frr) if rules.year else None
    except InputRefused:
        return None


def no_factor(year: DeliveryYear) -> str:
    lacking = "Forecast Pool Requirement" + (" and DR Factor" if dr_factor_applies(year, frr=True) else "")
    return f"UCAP cannot be worked out until the administrator has entered the {lacking} for {year}, under Parameters."
