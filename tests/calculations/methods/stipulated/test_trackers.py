import random

import pytest

from calculations.engine import calculate
from calculations.readers.measures.recognition import recognize

NAMES = {"resource": "R", "measure": "Lamp"}
SAVED = NAMES | {"saved_kw": 10, "summer_cf": 0.8, "winter_cf": 0.5}
LOADS = NAMES | {"quantity": 100, "baseline_kw": 0.06, "installed_kw": 0.01, "summer_cf": 0.8, "winter_cf": 0.4}
UNPLACED = {"measure": "Lamp", "saved_summer_kw": 1, "saved_winter_kw": 1}
SPELLINGS = {
    "measure": ["MeasureName", "MEAS_DESC", "Measure Description", "msr_name"],
    "quantity": ["Qty", "NumUnits", "MEASURE_QTY", "# of Units", "Units Installed"],
    "saved_kw": ["Gross_kW", "GROSSKW", "kW Savings", "ExAnteKWSaved", "Demand Reduction (kW)", "deltaKW"],
    "summer_cf": ["CF_Sum", "SummerPeakCF", "CF_SMR_PCT", "Coincidence Factor - Summer", "cfsummer"],
    "winter_cf": ["CF_Win", "WinterPeakCF", "CF_WNTR_PCT", "Winter Coinc. Factor"],
    "in_service_rate": ["ISR_Pct", "InServiceRate", "InstallationRatekW", "In-Service %"],
    "summer_realization_rate": ["RR_kW_Summer", "SummerKWRealization", "Sum RR (%)"],
    "winter_realization_rate": ["RR_kW_Winter", "WinterDemandRealizationRate", "Win RR (%)"],
    "life_years": ["MeasLife", "EUL_Yrs", "Effective Useful Life"],
    "zone": ["ISO_Zone", "LoadZoneID", "ISO-NE Load Zone"],
    "load_shape": ["LoadShapeID", "End Use Load Shape"],
    "installation_date": ["Install_Dt", "InServiceDate", "ProjectCompletionDate"],
    "account": ["Acct_Num", "Electric Account #"],
    "measure_code": ["MeasCode", "Measure ID", "TRM_ID"],
    "saved_kwh": ["Gross_kWh", "AnnualkWhSavings", "First Year Savings (MWh)"],
}
DECOYS = ["Lifetime_kWh", "RR_kWh", "NTGRkW", "Climate Zone", "Incentive", "Therms Saved", "RUL_Yrs", "Mailing Address"]


def codes(result):
    return [finding.code for finding in result.findings]


def kw(result):
    assert not result.refused, result.findings
    return result.values["summer_kw"], result.values["winter_kw"]


@pytest.mark.parametrize(("name", "heading"), [(name, each) for name in SPELLINGS for each in SPELLINGS[name]])
def test_a_heading_is_known_by_its_words(name, heading):
    assert recognize({heading: []}, {}).plain == {name: heading}


@pytest.mark.parametrize("seed", range(15))
def test_any_mix_of_headings_gives_the_known_total(value, seed):
    chance = random.Random(seed)
    cells = {"measure": "LED", "quantity": 4, "saved_kw": 10, "life_years": 12, "zone": "CT", "saved_kwh": 900}
    cells |= {"load_shape": "Office", "installation_date": "3/14/2024", "account": "007", "measure_code": "L1"}
    factors = {"summer_cf": 80, "winter_cf": 50, "in_service_rate": 90}
    factors |= {"summer_realization_rate": 110, "winter_realization_rate": 70}
    cells |= {name: chance.choice([each, each / 100, f"{each}%"]) for name, each in factors.items()}
    row = [(chance.choice(SPELLINGS[name]), cell) for name, cell in cells.items()] + [(each, 0.3) for each in DECOYS]
    chance.shuffle(row)
    result = value(dict(row), source={"saved_per": "row"}, resources=[{"name": "EE", "zone": "CT"}])
    assert kw(result) == pytest.approx((10 * 0.8 * 0.9 * 1.1, 10 * 0.5 * 0.9 * 0.7))


@pytest.mark.parametrize(("per", "summer"), [("unit", 32), ("row", 8)])
def test_a_saving_is_for_a_unit_or_for_its_row(value, per, summer):
    assert kw(value(SAVED | {"quantity": 4}, source={"saved_per": per}))[0] == pytest.approx(summer)


def test_a_saving_beside_a_quantity_is_asked_about(value):
    assert codes(value(SAVED | {"quantity": 4})) == ["saved_per_needed"]
    assert kw(value(SAVED)) == pytest.approx((8, 5))


def test_loads_go_before_whatever_stands_beside_them(value):
    beside = {"saved_kw": "TBD", "saved_summer_kw": 9, "saved_kwh": 5, "load_shape": "None such", "measure_code": "X"}
    assert kw(value(LOADS | beside)) == pytest.approx((4, 2))


def test_forms_mix_and_zeros_only_pad(value):
    padded = SAVED | {"quantity": 7, "baseline_kw": 0, "installed_kw": 0, "saved_summer_kw": 0, "saved_winter_kw": 0}
    result = value(LOADS, padded, NAMES | {"saved_summer_kw": 3, "saved_winter_kw": -1}, source={"saved_per": "row"})
    assert result.tables["measures"]["form"].tolist() == ["kw", "saved", "coincident"]
    assert kw(result) == pytest.approx((15, 6))
    assert codes(result) == ["load_rose"]


def test_a_seasons_rate_takes_the_place_of_the_years(value):
    assert kw(value(SAVED | {"realization_rate": 0.5, "summer_realization_rate": 0.25})) == pytest.approx((2, 2.5))


def test_constants_fill_only_what_is_lacking(value):
    constants = {"resource": "R", "winter_cf": "20%", "in_service_rate": 0.5}
    result = value(SAVED, {"measure": "Fan", "saved_kw": 10, "summer_cf": 1}, source={"constants": constants})
    assert kw(result) == pytest.approx((9, 3.5))


@pytest.mark.parametrize("constants", [{"summer_cf": 66}, {"sumer_cf": 0.6}, {"installation_date": "soon"}])
def test_a_constant_is_checked_like_a_cell(value, constants):
    assert codes(value(SAVED, source={"constants": constants}))[0] == "bad_constant"


def test_coincident_savings_take_no_coincidence_factor(value):
    result = value(NAMES | {"Summer kW Savings": 3, "Winter kW Savings": 2, "summer_cf": 0.5, "winter_cf": 0.5})
    assert kw(result) == pytest.approx((3, 2))
    assert "coincidence_unused" in codes(result)


def test_net_savings_are_not_discounted_twice(value):
    row = NAMES | {"Net_Summer_kW": 3, "Net_Winter_kW": 2, "ISR": 0.5}
    assert (kw(value(row)), codes(value(row))[0]) == (pytest.approx((3, 2)), "saved_as_assumed")
    assert kw(value(row, source={"saved_as": "gross"})) == pytest.approx((1.5, 1))
    assert kw(value(SAVED | {"ISR": 0.5}, source={"saved_as": "net"})) == pytest.approx((8, 5))


@pytest.mark.parametrize("results", [("Net_Summer_kW", "Net_Winter_kW"), ("Summer kW", "Winter kW")])
def test_a_trackers_own_results_are_not_taken_for_its_inputs(value, results):
    assert kw(value(SAVED | {"ISR": 0.5} | dict(zip(results, (4, 2.5), strict=True)))) == pytest.approx((4, 2.5))


@pytest.mark.parametrize(
    "row",
    [
        NAMES | {"Peak kW": 10, "summer_cf": 0.8, "winter_cf": 0.5},
        NAMES | {"Unit kW saved": 1, "Total kW saved": 10, "summer_cf": 0.8, "winter_cf": 0.5},
        SAVED | {"RR_kW": 0.9, "Demand Realization": 0.8},
    ],
)
def test_a_doubtful_heading_is_asked_about(value, row):
    result = value(row)
    assert result.refused
    assert any("Say which column" in finding.message for finding in result.findings)


@pytest.mark.parametrize("heading", ["NTG", "Persistence", "HVAC_IE", "XYZ"])
def test_an_unused_factor_is_named(value, heading):
    (named,) = [each for each in value(SAVED | {heading: 0.85}).findings if each.severity == "warning"]
    assert heading in named.message
    assert codes(value(SAVED | {heading: 0.85}, source={"ignored": [heading]})) == ["columns_unused"]


def test_savings_in_other_units_are_converted(value):
    assert kw(value(NAMES | {"Watts saved": 500, "summer_cf": 1, "winter_cf": 0.5})) == pytest.approx((0.5, 0.25))
    assert value(SAVED | {"Annual kWh": 5}, source={"columns": {"saved_kw": "Annual kWh"}}).refused


def test_a_canceled_project_is_left_out(value):
    result = value(SAVED | {"Project Status": "Paid"}, SAVED | {"Project Status": "Canceled - duplicate"})
    assert (kw(result)[0], codes(result)[0]) == (pytest.approx(8), "called_off")


@pytest.mark.parametrize("heading", ["zone", "EDC", "Territory"])
def test_rows_go_to_the_resource_of_their_zone(value, heading):
    resources = [{"name": "Jersey", "zone": "PSEG"}, {"name": "Maryland", "zone": "BGE"}]
    zones = ["PSE&G", "PS North", "Baltimore Gas & Electric Co.", "bge zone", "BG&E"]
    result = value(*(UNPLACED | {heading: zone} for zone in zones), programme="pjm-ee", resources=resources)
    assert [(each["resource"], each["rows"]) for each in result.values["resources"]] == [("Jersey", 2), ("Maryland", 3)]
    assert "wrong_zone" not in codes(result)


def test_two_resources_of_a_zone_are_told_apart_by_their_periods(value):
    resources = [{"name": year, "zone": "BGE", "installation_period": year} for year in ("2022/23", "2023/24")]
    rows = [UNPLACED | {"zone": "BGE", "installation_date": day} for day in ("2023-06-01", "2023-05-31")]
    placed = value(*rows, programme="pjm-ee", resources=resources)
    assert placed.tables["measures"]["resource"].tolist() == ["2023/24", "2022/23"]
    refused = value(UNPLACED | {"zone": "BGE"}, UNPLACED | {"zone": "DP&L"}, programme="pjm-ee", resources=resources)
    assert [each.where for each in refused.findings] == [f"m.csv, row {row}, column “zone”" for row in (2, 3)]


def test_energy_goes_through_its_named_shape(value, write):
    flat = write("Flat.csv", [{"share": 1 / 8760}] * 8760)
    wide = write("wide.csv", [{"hour": at + 1, "Even": 1, "Night": int(at % 24 < 6)} for at in range(8760)])
    rows = [NAMES | {"saved_kwh": 8760, "load_shape": name, "RR_kWh": 0.5} for name in ("flat", "Even", "Night")]
    result = value(*rows, shape_files=[flat, wide], shape_year=2017)
    assert result.tables["measures"]["summer_kw"].tolist() == pytest.approx([0.5, 0.5, 0])
    refused = value(*rows, shapes={"Flat": {"shape": flat, "shape_year": 2017}})
    assert "“Even” or “Night”" in refused.findings[0].message


def test_the_other_methods_take_a_tracker_too(value, write, tmp_path):
    row = {"MeasName": "LED", "ISO_Zone": "4004", "Gross_kW": 10, "CF_Sum": 0.8, "CF_Win": 0.5, "MeasLife": 9}
    row |= {"Install_Dt": "2022-01-05", "Acct_Num": "5512345"}
    resources = [{"name": "EE", "zone": "CT"}]
    assert value(row, method="isone.efficiency", month="2024-07", resources=resources).values[
        "average_kw"
    ] == pytest.approx(8)
    audit = value(row, method="isone.audit", window_start="2024-07-01", resource_type="on_peak", resources=resources)
    assert not audit.refused, audit.findings
    assert audit.values["average_kw"] == pytest.approx(8)
    assert value(row, method="evidence.coverage", resources=resources).values["resources"][0]["site_share"] == 1
    request = {"method": "changes.measures", "before": "m.csv", "after": write("n.csv", [row | {"Gross_kW": 12}])}
    assert calculate(request, tmp_path).tables["changes"]["differences"].tolist() == ["saved_kw: 10.0 to 12.0"]
