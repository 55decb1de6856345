import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.engine import calculate
from calculations.methods.demand.claims import SiteKeys, keeper, same_sites, site_keys
from tests.calculations.methods.made_loads import codes, refusal, said

HEADER = "Status,Zone,Customer,Address,EDC account,Segment,PLC,Expected PLC,Nominated value (kW),Subsidy,Backed by"
ROWS = [
    "Existing,AEP,Mill,,00123,,,,4000,no,",
    'planned,AEP,Cold store,"1 Main Street, Canton OH",,Commercial,5000,5200,"3,000",yes,Generation',
    "existing,PS,Depot,,77,,,,500,no,",
]
HOMES = {
    "zone": "AEP",
    "segment": "residential",
    "customers": 9000,
    "average_peak_load_contribution_kw": 3,
    "average_nominated_kw": 1,
}


@pytest.fixture
def plan(tmp_path):
    def run(*rows, **inputs):
        (tmp_path / "sites.csv").write_text("\n".join([HEADER, *ROWS, *rows]))
        request = {"method": "pjm.dr.plan", "year": "2026/27", "sites_file": "sites.csv", "segments": [HOMES]}
        return calculate(request | inputs, tmp_path)

    return run


def aep(result, *names):
    return [result.values["zones"][0][name] for name in names]


def test_existing_and_planned_values_are_summed_by_zone(plan):
    result = plan()
    assert aep(result, "existing_mw", "planned_mw", "total_mw", "threshold_mw", "approvable_mw") == [
        4,
        12,
        16,
        None,
        16,
    ]
    assert result.values["total_mw"] == 16.5
    assert {"zone": "AEP", "state_subsidy": True, "backed_by": "generation", "nominated_mw": 3} in result.values[
        "subsidy"
    ]
    assert result.tables["sites"][["site", "row", "account_key", "address_key"]].to_numpy().tolist() == [
        [1, 2, "AEP:123", ""],
        [2, 3, "", "AEP:1 main st canton oh"],
        [3, 4, "PSEG:77", ""],
    ]


def test_above_the_threshold_only_named_sites_count(plan):
    result = plan(rule_parameters={"site_detail_zones": ["aep"]})
    assert aep(result, "threshold_mw", "unsupported_mw", "approvable_mw") == [10, 3, 13]
    assert "another 3.000 MW" in said(result, "site_detail_needed")


def test_a_providers_history_raises_its_threshold(plan):
    history = [{"zone": "AEP", "year": "2023/24", "registered_mw": 13}]
    result = plan(site_detail_zones=["AEP"], history=history, current_year="2023/24", latest_auction_year="2025/26")
    assert aep(result, "unsupported_mw", "approvable_mw") == [0, 16]


def test_a_lost_site_is_not_approvable(plan):
    assert aep(plan(lost_sites=[2]), "total_mw", "lost_mw", "approvable_mw") == [16, 3, 13]
    assert "no site 9" in refusal(plan(lost_sites=[9]))


def test_every_fault_comes_at_once_with_its_row(plan):
    result = plan(
        "existing,Maine,Yard,,5,,,,10,no,",
        "planned,AEP,Shop,2 High St,,,,,10,no,",
        "existing,AEP,Mill again,,1-23,,,,10,no,",
        "existing,AEP,Works,,1.23457E+15,,,,10,no,",
        "existing,AEP,Farm,,6,,,,lots,no,",
        "existing,AEP,Pit,,7,,,,,no,",
        "existing,AEP,Barn,,8,,,,-5,no,",
    )
    assert sorted(result.tables["faults"].query("severity == 'error'")["row"]) == [2, 5, 6, 7, 8, 9, 10, 11]
    for words in (
        "not a PJM zone",
        "needs its segment",
        "more than once",
        "rounded this account",
        "row 9, column “Nominated",
    ):
        assert words in refusal(result)


def test_a_value_above_the_peak_is_a_warning(plan):
    assert "row 5" in said(plan("existing,AEP,Shed,,9,,10,,11,no,"), "above_peak")


def test_critical_gas_infrastructure_is_refused(plan):
    site = {
        "status": "existing",
        "zone": "DOM",
        "customer": "Compressor",
        "account": 1,
        "nominated_kw": 1,
        "critical_gas": True,
    }
    assert "sites.0" in said(plan(sites=[site]), "critical_gas")


def test_the_schedule_must_reach_the_offer_by_the_delivery_year(plan):
    def schedule(*mw):
        homes = [
            {"zone": "AEP", "segment": "all", "by": f"{year}-06-01", "customers": 1, "nominated_mw": each}
            for year, each in enumerate(mw, 2025)
        ]
        return plan(schedule=[*homes, homes[0] | {"zone": "PSEG"}])

    assert not {"schedule_short", "schedule_falls"} & set(codes(schedule(8, 16)))
    assert "15.000 of the 16.000 MW in AEP" in said(schedule(8, 15, 16), "schedule_short")
    assert "schedule_falls" in codes(schedule(20, 16))


def test_sites_match_by_account_and_by_address_only_without_one():
    claims = {
        "a": site_keys("PSEG", "0012-34", "9 Dock Road"),
        "b": site_keys("PS-NORTH", "1234", None),
        "other zone": site_keys("PECO", "1234", None),
        "c": site_keys("AEP", "unknown", "1 North Main Street, Canton, OH 44702"),
        "d": site_keys("AEP", "55", "1 N. MAIN ST CANTON OH"),
        "elsewhere": site_keys("AEP", "unknown", "2 N Main St Canton OH"),
        "neighbour": site_keys("PSEG", "999", "9 Dock Rd"),
    }
    assert same_sites(claims) == [["a", "b"], ["c", "d"]]


@settings(derandomize=True, deadline=None)
@given(st.lists(st.builds(SiteKeys, st.sampled_from(["", "1", "2", "3"]), st.sampled_from(["", "x", "y"])), max_size=8))
def test_the_groups_do_not_depend_on_who_filed_first(keys):
    claims = dict(enumerate(keys))
    groups = same_sites(claims)
    assert set(map(frozenset, groups)) == set(map(frozenset, same_sites(dict(reversed(claims.items())))))
    assert sum(map(len, groups)) == len({claim for group in groups for claim in group})


@pytest.mark.parametrize(("letters", "kept_by"), [([], None), (["a"], "a"), (["a", "a"], "a"), (["a", "b"], None)])
def test_exactly_one_providers_letter_keeps_a_site(letters, kept_by):
    assert keeper(letters) == kept_by
