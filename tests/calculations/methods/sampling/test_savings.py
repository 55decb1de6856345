import numpy as np
import pandas as pd
import pytest

from tests.calculations.methods.asking import ask, codes, refusal

CLAIMS = np.tile([2.0, 4, 6, 8], 5)
SITES = pd.DataFrame(
    {
        "Summer kW": 0.8 * CLAIMS + np.tile([0.1, -0.1], 10),
        "Winter kW": CLAIMS / 2,
        "Summer claimed kW": CLAIMS,
        "Zone": ["BGE"] * 12 + ["PEP"] * 8,
    }
)
ZONES = [
    {"zone": "BGE", "population": 700, "summer_claimed_kw": 3000},
    {"zone": "PEPCO", "population": 300, "summer_claimed_kw": 2200},
]


def savings(folder, sample=SITES, **inputs):
    return ask(folder, "sample.savings", sample=sample, **{"population": 1000} | inputs)


def test_a_season_with_a_claimed_total_is_a_ratio_and_the_other_a_mean(tmp_path):
    values = savings(tmp_path, summer_claimed_kw=5200).values
    assert (values["summer_kw"], values["winter_kw"], values["winter_ratio"]) == pytest.approx((4160, 2500, None))
    assert values["summer_precision"] < 0.01 < 0.1 < values["winter_precision"]


def test_a_zone_takes_its_share_with_the_precision_of_the_whole(tmp_path):
    whole = savings(tmp_path, summer_claimed_kw=5200).values
    result = savings(tmp_path, zones=ZONES, zone="PEPCO")
    assert (result.values["summer_kw"], result.values["winter_kw"]) == pytest.approx((1760, 750))
    assert result.values["summer_precision"] == whole["summer_precision"]
    assert sum(zone["summer_kw"] for zone in result.values["zones"]) == pytest.approx(whole["summer_kw"])
    assert "zone_differs" not in codes(result)


def test_a_zone_unlike_the_rest_is_flagged(tmp_path):
    sample = SITES.assign(**{"Summer kW": SITES["Summer kW"] * np.where(SITES["Zone"] == "PEP", 0.5, 1)})
    assert "zone_differs" in codes(savings(tmp_path, sample, zones=ZONES, zone="BGE"))


def test_copied_claims_and_a_total_in_megawatts_are_flagged(tmp_path):
    result = savings(tmp_path, SITES.assign(**{"Summer kW": CLAIMS}), summer_claimed_kw=5.2)
    assert {"no_spread", "claims_disagree"} <= codes(result)


def test_without_a_winter_column_there_is_no_winter_value(tmp_path):
    values = savings(tmp_path, SITES[["Summer kW"]]).values
    assert (values["summer_kw"], values["winter_kw"]) == pytest.approx((4000, None))


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"zone": "BGE"}, "units in PEPCO"),
        ({"zone": "DPL", "zones": ZONES}, "do not list DPL"),
        ({"zones": ZONES, "population": 900}, "hold 1,000 units"),
        ({"zones": ZONES, "summer_claimed_kw": 6000}, "adds up to 5,200"),
        ({"winter_claimed_kw": 100}, "winter_claimed_kw"),
        ({"sample": SITES.assign(stratum="large")}, "in strata"),
    ],
)
def test_what_would_count_wrongly_is_refused(tmp_path, inputs, words):
    assert words in refusal(savings(tmp_path, **inputs))
