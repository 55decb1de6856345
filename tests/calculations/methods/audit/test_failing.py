import random

import numpy as np
import pytest

from calculations.engine import calculate
from calculations.methods.audit.field_sheet import check_code
from calculations.sampling.proportional import located, points
from calculations.sampling.rates import exact_interval
from tests.calculations.methods.audit.test_audit import Fieldwork, codes, count, sampled, save


@pytest.fixture
def work(tmp_path):
    return Fieldwork(tmp_path, [10] * 300)


def rates(result):
    return {each["test"]: each for each in result.values["failure_rates"]}


@pytest.mark.parametrize(
    "said",
    [{"not_found": "A field"}, *({"not_reached": why} for why in ("Address does not exist", "Building demolished"))],
)
def test_what_is_not_there_counts_as_zero(work, said):
    rows = count(work.draw(size=18))
    for row in sampled(rows)[::2]:
        row |= {"found_quantity": "", **said}
    result = work.confirm(rows)
    assert [result.values[name] for name in ("not_found", "no_access", "reserves_unused")] == [9, 0, 0]
    assert result.values["summer_kw"] == pytest.approx(150)
    site = rates(result)["site"]
    assert (site["rate"], site["low"], site["high"]) == pytest.approx((0.5, *exact_interval(9, 18)))


def test_no_access_calls_for_reserves_and_is_shown_at_zero_beside_the_estimate(work):
    rows = count(work.draw(size=18))
    for row in sampled(rows)[::2]:
        row |= {"found_quantity": "", "not_reached": "Owner could not be found, and the gate was locked"}
    result = work.confirm(rows)
    assert (result.values["reserves_unused"], "reserves_unused" in codes(result)) == (9, True)
    assert (result.values["confirmed"]["nominated_mw"], result.values["unreached_at_zero"]["nominated_mw"]) == (
        pytest.approx((0.3, 0.15))
    )
    for row in rows:
        row["found_quantity"] = row["found_quantity"] if row["role"] == "Sample" else 10
    assert work.confirm(rows).values["reserves_unused"] == 0
    strict = work.confirm(rows, rule_parameters={"audit_unreached_at_zero": True})
    assert strict.values["confirmed"]["nominated_mw"] == pytest.approx(0.2)


def test_a_sample_without_a_fault_gets_an_upper_bound(work):
    result = work.confirm(count(work.draw(size=18)))
    assert (rates(result)["any"]["high"], codes(result)) == (pytest.approx(1 - 0.05 ** (1 / 18)), ["no_fault_found"])


def test_the_contract_and_the_proof_are_tested_and_an_inspectors_own_column_is_named(work):
    rows = [row | {"Meter tag": "red"} for row in count(work.draw(size=18))]
    for at, row in enumerate(sampled(rows)):
        row |= {"contract_seen": "yes" if at % 3 else "No", "proof_seen": "Y" if at % 2 else "n"}
    result = work.confirm(rows)
    assert [rates(result)[test]["failed"] for test in ("site", "contract", "proof", "any")] == [0, 6, 9, 12]
    assert result.values["summer_kw"] == pytest.approx(200)
    assert "Meter tag" in next(each.message for each in result.findings if each.code == "columns_unused")
    rows[0]["contract_seen"] = "later"
    assert "yes_or_no" in codes(work.confirm(rows))
    first_version = [{name: row[name] for name in row if not name.endswith(("_seen", "not_found"))} for row in rows]
    assert work.confirm(first_version).values["summer_kw"] == pytest.approx(300)


def test_a_years_interval_covers_the_failing_share_as_stated():
    sizes = (np.random.default_rng(1).lognormal(8, 1.5, 400)).astype(int).tolist()
    failing = [random.Random(at).random() < (0.4 if size > 20_000 else 0.05) for at, size in enumerate(sizes)]
    truth = sum(size for size, fails in zip(sizes, failing, strict=True) if fails) / sum(sizes)
    counts = [sum(failing[at] for at, _ in located(sizes, list(points(str(seed), 40)))) for seed in range(300)]
    assert np.mean(counts) / 40 == pytest.approx(truth, abs=0.012)
    assert 0.9 <= np.mean([low <= truth <= high for low, high in (exact_interval(each, 40) for each in counts)]) < 0.99


def test_a_years_findings_count_each_draw_and_widen_for_sites_without_access(tmp_path):
    blank = dict.fromkeys(("found_quantity", "not_found", "not_reached", "contract_seen", "proof_seen"), "")
    said = [{"not_found": "A field"}, {"found_quantity": 10}, {"found_quantity": 4}, {"not_reached": "Locked"}]
    rows = [{"unit": f"S{n}", "check": check_code("s", f"S{n}"), **blank, **each} for n, each in enumerate(said)]
    drawn = [{"unit": f"S{n}", "draws": draws, "in_service": 9.8} for n, draws in enumerate((3, 14, 1, 2))]
    request = {"method": "audit.year_findings", "seed": "s", "total_kw": 9000, "drawn": drawn, "found": "f.csv"}
    save(tmp_path / "f.csv", rows)
    found = rates(calculate(request, tmp_path))
    assert [(test, each["failed"], each["tested"]) for test, each in found.items()] == [
        ("site", 3, 18),
        ("quantity", 1, 18),
        ("any", 4, 18),
    ]
    assert (found["any"]["rate_mw"], found["any"]["low"], found["any"]["high"]) == pytest.approx(
        (2, exact_interval(4, 20)[0], exact_interval(6, 20)[1])
    )
    for faulty, code in ((rows[1:], "unit_missing"), ([rows[0] | blank, *rows[1:]], "not_inspected")):
        save(tmp_path / "f.csv", faulty)
        assert codes(calculate(request, tmp_path)) == [code]
