"""Manual 18B §12.1: each device in the register. Falling short is a warning, since item 14 admits alternatives."""

from calendar import monthrange
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from calculations.findings import Finding, error, warning
from calculations.records.revision import SectionRecord
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.wording import listed, long_date
from programmes.pjm_ee.method_checks.uses import Uses, is_measured, needed
from submissions.checks.completeness import INCOMPLETE

_RULE = "Manual 18B §12.1"
_OF_DEMAND = {"true_rms": "whether it is true RMS", "accuracy": "its accuracy", "circuit": "its circuit"}

Shortfall = tuple[str, int, str]
"""A code, the item of §12.1, and what is wrong."""


def meters_comply(section: SectionRecord, uses: Uses) -> Iterator[Finding]:
    devices, rules, today = section.given["devices"] or [], uses.dossier.rules, uses.dossier.submitted_on
    if not devices and (measured := uses.where(is_measured)):
        yield needed("the meters, loggers and sensors", measured, _RULE)
    for number, device in enumerate(devices, start=1):
        where = f"{section.title}, row {number}" + (f": {device['name']}" if device.get("name") else "")
        of_demand = device.get("measures") == "demand"
        if of_demand and (missing := _unstated(device)):
            yield error(INCOMPLETE, f"Still needed, as it measures demand: {listed(missing)}.", rule=_RULE, where=where)
        if not uses.dossier.revision and (lacking := _unstated_of_circuit(device)):
            yield error(INCOMPLETE, f"Still needed: {lacking}.", rule=f"{_RULE}(5)", where=where)
        shortfalls = [*_recording(device, rules), *_calibration(device, rules, today)]
        for code, item, message in [*(_demand(device, rules) if of_demand else ()), *shortfalls]:
            yield warning(code, message, rule=f"{_RULE}({item})", where=where)


def _unstated(device: Values) -> list[str]:
    asked = _OF_DEMAND | ({"sampling_khz": "its sampling rate"} if device.get("circuit") == "harmonics" else {})
    return [label for key, label in asked.items() if device.get(key) is None]


def _unstated_of_circuit(device: Values) -> str | None:
    if device.get("measures") == "electrical" and not device.get("circuit"):
        return "its circuit"
    if device.get("circuit") == "harmonics" and not device.get("meets_ieee"):
        return "whether it meets the IEEE standards for circuits with harmonics"
    return None


def _number(value: object) -> Decimal:
    """In decimals, so that a device at exactly the limit passes."""
    return Decimal(str(value or 0)).normalize()


def _demand(device: Values, rules: Rules) -> Iterator[Shortfall]:
    if device.get("true_rms") == "no":
        yield "meter_not_true_rms", 6, "A device that measures demand must measure true RMS."
    accuracy, worst = _number(device.get("accuracy")), _number(_number(rules["meter_accuracy"]) * 100)
    if accuracy > worst:
        yield "meter_accuracy", 6, f"It is accurate to {accuracy:f}%, and must be within {worst:f}%."
    if device.get("circuit") == "partial":
        yield "meter_phases", 7, "All three phases must be measured, or two by an equivalent method."
    rate, lowest = device.get("sampling_khz"), _number(rules["meter_sampling_khz"])
    if device.get("circuit") == "harmonics" and rate is not None and _number(rate) < lowest:
        yield "meter_sampling", 8, f"It samples at {rate} kHz. With harmonics it must reach {lowest:f} kHz."


def _recording(device: Values, rules: Rules) -> Iterator[Shortfall]:
    if device.get("meets_ansi") == "no":
        yield "meter_standard", 1, "It must meet the relevant ANSI standard, or an equivalent."
    if device.get("pulses") == "beyond":
        yield "meter_pulse_rate", 4, "The rate of the pulses that it records must be within its resolution."
    if device.get("circuit") == "harmonics" and device.get("meets_ieee") == "no":
        yield "meter_harmonics", 5, "On a circuit with significant harmonics it must meet the relevant IEEE standards."
    drift, most = _number(device.get("drift_minutes")), _number(rules["meter_drift_minutes"])
    if drift > most:
        yield "meter_clock", 9, f"Its clock drifts {drift:f} minutes in a month, and must stay within {most:f}."
    snapshots = device.get("recording") == "snapshots"
    interval = _number(device.get("interval_minutes"))
    longest = rules["meter_snapshot_minutes" if snapshots else "meter_integrated_minutes"]
    if interval > longest:
        kind = "Snapshots" if snapshots else "Integrated values"
        yield "meter_interval", 15, f"It records every {interval:f} minutes. {kind} should be at most {longest} apart."


def _calibration(device: Values, rules: Rules, today: date) -> Iterator[Shortfall]:
    if not device.get("calibrated"):
        return
    calibrated = date.fromisoformat(device["calibrated"])
    due = calibration_due(calibrated, int(_number(device.get("recalibration_months"))), rules)
    # The two-year default is for electrical equipment only.
    if due < today and (device.get("recalibration_months") or device.get("measures") != "other"):
        yield (
            "meter_calibration",
            10,
            f"It was calibrated on {long_date(calibrated)}, and due again by {long_date(due)}.",
        )
    if calibrated > today:
        yield "meter_not_calibrated", 10, f"It is not calibrated yet: the date given is {long_date(calibrated)}."


def calibration_due(calibrated: date, makers_months: int, rules: Rules) -> date:
    """The maker's interval, or else once in every two calendar years."""
    if not makers_months:
        return date(calibrated.year + rules["meter_calibration_years"], 12, 31)
    year, month = divmod(calibrated.year * 12 + calibrated.month - 1 + makers_months, 12)
    return date(year, month + 1, min(calibrated.day, monthrange(year, month + 1)[1]))
