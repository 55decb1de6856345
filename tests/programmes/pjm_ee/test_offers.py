"""Each method on offer, filled in through its page as a browser sends it, and read back on the page."""

import re
from datetime import date

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calculations.rulebooks.loader import rulebook
from calculations.years import DeliveryYear
from mvportal.demo.loading import settle
from programmes.pjm_ee.demo import studies
from submissions.demo import data
from submissions.drafts.analyses import add_analysis


def rows(key, *table):
    return {f"{key}-{number}-{name}": cell for number, row in enumerate(table, 1) for name, cell in row.items()}


def before():
    return studies.meters_csv(2021, 3)


def after():
    return studies.meters_csv(2022, 3, retrofitted=True)


def weather():
    return studies.weather_csv(2021, 2022)


def pairs(slope):
    return lambda: data.as_csv(["proxy", "kw"], ([amps, slope * amps + amps % 3 / 10] for amps in range(10, 60, 4)))


def shape():
    load = data.building_load(2022).to_numpy()
    return data.as_csv(["share"], np.c_[load / load.sum()].tolist())


def stores():
    return studies.sample_csv([{"id": f"S{number}", "stratum": "small"} for number in range(12)])


STANDARDS = {"sensitive_in": "both", "summer_standard": "80.5", "winter_standard": "22"}
MODEL = {
    "baseline": lambda: studies.simulation_csv(2022),
    "reporting": lambda: studies.simulation_csv(2022, retrofitted=True),
}
BILLS = [
    {"first_day": f"2022-{month:02}-01", "last_day": f"2022-{month:02}-28", "kwh": "550000"} for month in range(1, 13)
]
FILLED_IN = {
    "load_shape": {"annual_kwh": "1000000", "shape": shape, "shape_year": "2022", "timezone": "Etc/GMT+5"},
    "proxy": {
        "variable": "Motor current (A)",
        "pairs": pairs(0.6),
        "baseline_pairs": pairs(0.8),
        "reporting": lambda: data.series_csv(data.building_load(2022, size_kw=50), "amps"),
        "timezone": "America/New_York",
    },
    "metered": {"baseline": before, "reporting": after},
    "sample_metered": {"baseline": before, "reporting": after, **rows("population", {"population": "40"})},
    "sample_savings": {"sample": stores, **rows("population", {"stratum": "small", "population": "140"})},
    "weather_metered": {"baseline": before, "reporting": after, "weather": weather, **STANDARDS},
    "weather_reduction": {"reduction": lambda: studies.reduction_csv(2022), "weather": weather, **STANDARDS},
    "regression": {
        "baseline": before,
        "reporting": after,
        "weather": weather,
        **STANDARDS,
        **rows("exclusions", {"first_day": "2022-07-11", "last_day": "2022-07-12", "reason": "Outage"}),
    },
    "simulated": {**MODEL, "measured": lambda: studies.hospital_csv(2022), "measured_case": "baseline"},
    "other_method": {
        "name": "Leak test",
        "equivalent_to": "B",
        "justification": "No meter sees it.",
        "summer_kw": "120",
        "summer_precision": "9",
    },
    "sample_plan": {"population": "170", "variation": "homogeneous", "attrition": "10", "allocation": "optimal"},
    "sample_draw": {
        "frame": studies.frame_csv,
        "seed": "Example",
        "reserves": "1",
        **rows("size", {"stratum": "small", "size": "5"}, {"stratum": "large", "size": "3"}),
    },
    "calibration": {"simulated": MODEL["baseline"], **rows("bills", *BILLS)},
    "weather_standard": {
        "season": "summer",
        "weather": weather,
        **rows("peaks", {"year": "2020", "value": "82"}, {"day": "2021-07-20"}),
    },
    "meter_validation": {"meter": after, "low_kw": "10", "high_kw": "95", "clock_error_seconds": "20"},
}


def test_every_offer_is_tried():
    with_pages_and_tests_of_their_own = {"stipulated", "logger_study"}
    assert set(rulebook("pjm-ee").kinds["initial-plan"].methods) <= {*with_pages_and_tests_of_their_own, *FILLED_IN}


@pytest.mark.parametrize("offer", FILLED_IN)
def test_an_offer_gives_a_result_that_reads_well(world, signed_in, offer):
    world.auction.year = DeliveryYear.holding(date(2024, 7, 1))
    world.auction.save()
    draft, client = world.a.start("Plan", world.auction, [world.resource()]), signed_in(world.a.preparer)
    analysis = add_analysis(draft, offer, draft.claims.get(), by=world.a.preparer)
    sent = {
        key: SimpleUploadedFile(f"{key}.csv", given()) if callable(given) else given
        for key, given in FILLED_IN[offer].items()
    }
    saved = client.post(analysis.get_absolute_url(), sent | {"version": analysis.version})
    assert saved.status_code == 302, saved.context["form"].errors
    settle()
    page = client.get(analysis.get_absolute_url())
    result = page.context["calculation"].result
    assert not result.refused, result.findings
    assert result.steps
    if analysis.offer.counts:
        assert result.values["summer_kw"] > 0
    text = re.sub(r"<svg.*?</svg>|<[^>]+>", " ", page.text.partition('id="result"')[2], flags=re.S)
    assert not re.findall(r"\bNone\b|\bnan\b|[1-9]\.\d{7}|\b[a-z]+_kwh?\b|\d{4}-\d\d-\d\dT\d|\de[-+]\d\d\b", text)
