"""From installed capacity (ICAP) to unforced capacity (UCAP), in which commitments are made."""

from calculations.findings import warning
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.years import DeliveryYear

RULE = "RAA Schedule 6 §L.3"
BASE_CAPACITY_YEARS = (DeliveryYear(2018), DeliveryYear(2019))


def dr_factor_applies(year: DeliveryYear, *, frr: bool = False) -> bool:
    """Schedule 6 §L.3: through 2017/18, and for FRR Capacity Plans through 2018/19."""
    return year <= DeliveryYear(2018 if frr else 2017)


def ucap_factor(rules: Rules, year: DeliveryYear, *, frr: bool = False) -> float:
    """MW of UCAP for each MW of ICAP. Raises `InputRefused` while the operator has not entered the year's figures."""
    dr_factor = rules["dr_factor"] if dr_factor_applies(year, frr=frr) else 1.0
    return float(rules["forecast_pool_requirement"] * dr_factor)


def check_base_capacity(year: DeliveryYear, run: Run) -> None:
    if year not in BASE_CAPACITY_YEARS:
        message = f"Base Capacity was a product in 2018/19 and 2019/20 only, and this is {year}."
        run.report(warning("base_capacity_year", message, rule="RAA Schedule 6 §L.2"))
