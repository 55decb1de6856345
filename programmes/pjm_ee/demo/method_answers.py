"""Answers to the sections that metering, regression and simulation call for."""

from datetime import timedelta
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from calculations.years import DeliveryYear
from mvportal import clock

Answers = dict[str, dict[str, Any]]


@cache
def _written() -> Answers:
    return dict(yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8")))


def method_answers(period: DeliveryYear) -> Answers:
    studies = [{"title": "Office metering study", "area": area, "completed": period.start} for area in ("MAAC", "DOM")]
    meter = {
        "name": "Revenue meters, at each service entrance",
        "measures": "demand",
        "meets_ansi": "yes",
        "recording": "integrated",
        "pulses": "none",
        "interval_minutes": 60,
        "drift_minutes": 0.5,
        "calibrated": clock.today() - timedelta(days=200),
        "true_rms": "yes",
        "accuracy": 0.2,
        "circuit": "complete",
    }
    return _written() | {
        "choice-of-method": _written()["choice-of-method"] | {"studies": studies},
        "meter-register": {"devices": [meter]},
    }
