"""From installed capacity (ICAP) to unforced capacity (UCAP), in which commitments are made."""

from calculations.rulebooks.rules import Rules
from calculations.years import DeliveryYear

RULE = "RAA Schedule 6 §L.3"


def dr_factor_applies(year: DeliveryYear, *, frr: bool = False) -> bool:
    """Schedule 6 §L.3: through 2017/18, and for FRR Capacity Plans through 2018/19."""
    return year <= DeliveryYear(2018 if frr else 2017)


def ucap_factor(rules: Rules, year: DeliveryYear, *, frr: bool = False) -> float:
    """MW of UCAP for each MW of ICAP. Raises `InputRefused` while the operator has not entered the year's figures."""
    dr_factor = rules["dr_factor"] if dr_factor_applies(year, frr=frr) else 1.0
    return float(rules["forecast_pool_requirement"] * dr_factor)
