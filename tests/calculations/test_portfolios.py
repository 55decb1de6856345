import json

import pandas as pd
import pytest

from calculations.engine import calculate
from calculations.portfolios import merge, split
from calculations.results import Result
from tests.calculations.methods.regression.made import AFTER, COOLING, office, request_for, write_load

LOADS = {f"M{n}": (office(n) * (1 + n) - AFTER * (10 + COOLING / 4))["2023-05-01":"2024-08-31"] for n in range(4)}
LOADS["brief"] = LOADS["M0"]["2023-12-28":]
LOADS["unmatched"] = LOADS["M0"][:"2023"]
EVENTS = {
    "exclusions": [{"first_day": "2024-07-01", "last_day": "2024-07-05", "reason": "Outage"}],
    "adjustments": [{"first_day": "2024-01-08", "last_day": "2024-01-31", "kw": 4, "meter": "M3", "reason": "Tenant"}],
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("portfolio")


@pytest.fixture(scope="module")
def asked(folder):
    return request_for(folder, LOADS, summer_standard=83, rule_parameters={"standard_precision": 0.2}, **EVENTS)


@pytest.fixture(scope="module")
def whole(asked, folder):
    return calculate(asked, folder)


@pytest.fixture(scope="module")
def groups(asked, folder):
    return [calculate(json.loads(json.dumps(part)), folder) for part in split(asked, folder, 2)]


def test_groups_merge_to_the_result_of_one_process(asked, whole, groups):
    merged = merge(asked, groups)
    assert len(groups) == 3
    assert whole.values["meters"] == 4
    assert merged.model_dump() == whole.model_dump()
    assert merged.tables.keys() == whole.tables.keys()
    for name, table in whole.tables.items():
        pd.testing.assert_frame_equal(merged.tables[name], table, check_exact=True)


def test_results_may_be_stored_as_json_and_come_back_in_any_order(asked, whole, groups):
    stored = [json.dumps(group.model_dump(mode="json"), sort_keys=True, allow_nan=False) for group in reversed(groups)]
    assert merge(asked, [*map(Result.model_validate_json, stored)]).model_dump() == whole.model_dump()


@pytest.mark.parametrize("positions", [[], [0], [0, 1], [0, 1, 1], [0, 1, 2, 2]])
def test_a_missing_or_repeated_group_is_never_added_up(asked, groups, positions):
    with pytest.raises(ValueError, match="merged once"):
        merge(asked, [groups[position] for position in positions])


def test_a_refused_group_refuses_the_whole(asked, folder, groups):
    lost = calculate(split(asked, folder, 2)[1] | {"reporting": "gone.csv"}, folder)
    merged = merge(asked, [groups[0], lost, groups[2]])
    assert (merged.method, merged.values, merged.findings[0].code) == ("regression", {}, "file_missing")


def test_what_cannot_or_need_not_be_split_comes_back_whole(asked, folder, whole):
    hours = {"method": "hours", "programme": "pjm-ee", "year": "2024/25"}
    for request, size in ((asked, 5), (hours, 1), (asked | {"weather": "gone.csv"}, 1), (asked | {"odd": 1}, 1)):
        assert split(request, folder, size) == [request]
    assert merge(asked, [whole]) is whole


def test_splitting_reads_nothing_outside_the_root(asked, folder):
    assert split(asked, folder, 1, root=folder / "inner") == [asked]


def test_a_group_reads_only_its_own_meters_files(asked, folder):
    files = {
        period: [write_load(folder / f"{name}-{year}.csv", {name: LOADS[name][year]}) for name in ("M0", "M1", "M3")]
        for period, year in (("baseline", "2023"), ("reporting", "2024"))
    }
    request = asked | files
    parts = split(request, folder, 2)
    assert [[source["path"] for source in part["baseline"]] for part in parts] == [
        ["M0-2023.csv", "M1-2023.csv"],
        ["M3-2023.csv"],
    ]
    assert merge(request, [calculate(part, folder) for part in parts]).values == calculate(request, folder).values
