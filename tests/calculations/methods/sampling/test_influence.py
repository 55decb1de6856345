import numpy as np
import pandas as pd
import pytest

from tests.calculations.methods.asking import ask

ZONES = [
    {"zone": zone, "stratum": stratum, "population": units, "summer_claimed_kw": kw}
    for zone, stratum, units, kw in [("PECO", "a", 300, 900), ("BGE", "a", 100, 400), ("BGE", "b", 50, 700)]
]


@pytest.mark.parametrize("ratio", [True, False])
@pytest.mark.parametrize("zone", [None, "BGE"])
def test_each_figure_is_the_estimate_without_that_unit(tmp_path, ratio, zone):
    random = np.random.default_rng(3)
    sample = pd.DataFrame({"id": list("PQRSTUV"), "stratum": list("aaaabbb"), "summer_kw": random.uniform(1, 9, 7)})
    sample = sample.assign(summer_claimed_kw=random.uniform(2, 8, 7)) if ratio else sample
    zones = [each | ({} if ratio else {"summer_claimed_kw": None}) for each in ZONES]
    inputs = {"population": {"a": 400, "b": 50}, "zones": zones, "zone": zone}

    influence = ask(tmp_path, "sample.savings", sample=sample, **inputs).values["influence"]

    without = [
        ask(tmp_path, "sample.savings", sample=sample[sample["id"] != each["id"]], **inputs) for each in influence
    ]
    assert [each["summer_kw"] for each in influence] == pytest.approx([each.values["summer_kw"] for each in without])
    moves = [abs(each["change_kw"]) for each in influence]
    assert moves == sorted(moves, reverse=True)
    assert len(moves) == 7
