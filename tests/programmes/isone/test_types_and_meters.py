"""A resource's type reaches every savings method, and each meter has its own checks."""

import numpy as np
import pandas as pd
import pytest

from calculations.methods import load_method
from calculations.rulebooks.loader import rulebook
from programmes.isone.demo import data
from programmes.isone.programme import MONTHLY, PLAN
from submissions.demo import filing
from submissions.dossiers import Dossier
from submissions.occasions import Occasion
from tests.programmes.isone.region import JULY, PLANNING_DAY, codes, on

BOOK = rulebook("isone")
LOAD = data.steady(JULY, 500, wobble=0)


def csv(name, kw):
    return f"{name}.csv", data.meter_csv(kw)


def values_of(draft):
    return Dossier.of_draft(draft).workings[-1].result.values


@pytest.mark.parametrize("key", [*BOOK.kinds[PLAN].methods, *BOOK.kinds[MONTHLY].methods])
def test_every_savings_method_gets_the_resources_type(key):
    offer = BOOK.methods[key]
    takes_it = "resource_type" in load_method(offer.method).inputs.model_fields
    assert ("resource_type" in offer.supplied) is takes_it
    assert takes_it or not offer.counts


@pytest.mark.parametrize(("resource_type", "kw"), [("on_peak", 104), ("seasonal_peak", 20)])
def test_a_plan_is_valued_on_its_resources_own_hours(region, resource_type, kw):
    evening = np.isin(LOAD.index.hour, [18, 19])
    files = {
        "meter": csv("output", pd.Series(np.where(evening, 20, 104), LOAD.index)),
        "system_load": ("system.csv", data.series_csv(pd.Series(np.where(evening, 24e3, 15e3), LOAD.index), "mw")),
    }
    resource = region.a.resource("Turbine", "CT", "generation", resource_type=resource_type)
    with on(PLANNING_DAY):
        draft = region.a.start(PLAN, Occasion.of_auction(region.auction), "Turbine", [resource])
        inputs = {"summer_forecast_mw": 25000}
        filing.calculate_with(draft, "generator_output", resource, by=region.a.preparer, files=files, inputs=inputs)
        assert values_of(draft)["summer_kw"] == kw


def test_load_shapes_cannot_serve_both_types_at_once(region):
    peaking = region.a.resource("Chillers", "CT", "efficiency", resource_type="seasonal_peak")
    with on(PLANNING_DAY):
        draft = region.a.start(
            PLAN, Occasion.of_auction(region.auction), "Both", [peaking, region.a.resource("Fans", "CT", "efficiency")]
        )
        files = region.a.measures([peaking]) | {"shape_files": ("flat.csv", b"share\n" + b"1\n" * 8760)}
        filing.calculate_with(draft, "stipulated", by=region.a.preparer, files=files, inputs={"shape_year": 2023})
        assert "mixed_resource_types" in codes(draft)


def test_load_management_validates_each_metered_load_against_its_own_figures(region):
    def meters(**kw):
        frames = (pd.DataFrame({"meter": name, "start": LOAD.index, "kWh": each}) for name, each in kw.items())
        return pd.concat(frames).to_csv(index=False).encode()

    store, hours = region.planned("Store", "load_management"), len(LOAD)
    files = {"baseline": ("b.csv", meters(A=500, B=90, C=70)), "reporting": ("m.csv", meters(A=400, B=60, C=70))}
    inputs = {
        "low_kw": 300,
        "high_kw": 600,
        "meter_limits": [{"meter": name, "low_kw": 10, "high_kw": 100} for name in "BC"],
        "meter_registers": [{"meter": name, "register_kwh": kw * hours} for name, kw in (("A", 300), ("B", 60))],
    }
    with on("2024-08-02"):
        draft = region.a.start(MONTHLY, Occasion.of_month("isone", JULY.first), "July", [store])
        filing.calculate_with(draft, "month_load_management", store, by=region.a.preparer, files=files, inputs=inputs)
        assert [each["average_kw"] for each in values_of(draft)["meters"]] == [None, 30, 0]
