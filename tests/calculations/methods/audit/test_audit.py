import csv
import hashlib
import io
import math
import random
import statistics

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from calculations.engine import calculate
from calculations.spreadsheets import write_csv, write_table
from calculations.workbooks.field_sheet import field_workbook

VALUING = {"valuation": "pjm.report_value", "approved": {"nominated_mw": 99, "capacity_performance_mw": 99}}


def save(path, rows):
    with path.open("w", newline="", encoding="utf-8") as target:
        write_csv(target, list(rows[0]), [list(row.values()) for row in rows])


def as_rows(table):
    text = io.StringIO(newline="")
    write_table(text, table)
    return list(csv.DictReader(io.StringIO(text.getvalue(), newline="")))


class Fieldwork:
    """Lamps that each save 0.1 kW in summer and 0.05 kW in winter, in rows of the given quantities."""

    def __init__(self, folder, quantities, resource="Shops", each=lambda number: {}):
        self.folder = folder
        lamp = {"measure": "Lamp", "baseline_kw": 0.15, "installed_kw": 0.05, "summer_cf": 1, "winter_cf": 0.5}
        rows = [{"resource": resource, "quantity": count, **lamp, **each(n)} for n, count in enumerate(quantities)]
        with (folder / "upload.csv").open("w", newline="", encoding="utf-8") as target:
            writer = csv.DictWriter(target, list(rows[0]))
            writer.writeheader()
            writer.writerows([rows[0] | {"resource": "Another"}, *rows])
        claimed = calculate({"method": "stipulated", "programme": "pjm-ee", "measures": "upload.csv"}, folder)
        with (folder / "measures.csv").open("w", newline="", encoding="utf-8") as target:
            write_table(target, claimed.tables["measures"])
        self.request = {"programme": "pjm-ee", "year": "2024/25", "measures": "measures.csv", "resource": resource}

    def draw(self, **inputs):
        self.request |= {"seed": "seed"} | inputs
        self.drawn = calculate({"method": "audit.sample", **self.request}, self.folder)
        assert not self.drawn.refused, self.drawn.findings
        return as_rows(self.drawn.tables["field_sheet"])

    def confirm(self, rows, **inputs):
        if rows:
            save(self.folder / "found.csv", rows)
        return calculate(
            {"method": "audit.confirm", "found": "found.csv", **self.request, **VALUING, **inputs}, self.folder
        )


def sampled(rows):
    return [row for row in rows if row["role"] == "Sample"]


def count(rows, share=lambda row: 1):
    for row in sampled(rows):
        row["found_quantity"] = float(row["claimed_quantity"]) * share(row)
    return rows


def codes(result):
    return [finding.code for finding in result.findings]


@pytest.fixture
def shops(tmp_path):
    return Fieldwork(tmp_path, [10 + number * 7 % 90 for number in range(300)])


def test_the_strata_hold_equal_kw_and_the_lowest_tickets_are_drawn(tmp_path):
    work = Fieldwork(tmp_path, [100] * 3 + [10] * 30 + [1] * 300)
    rows = work.draw()
    assert [(each["population"], each["size"]) for each in work.drawn.values["strata"]] == [(3, 3), (30, 20), (300, 19)]
    by_ticket = sorted(
        (f"M{n}" for n in range(34, 334)), key=lambda unit: hashlib.sha256(f"seed:{unit}".encode()).digest()
    )
    assert [row["unit"] for row in rows if row["stratum"] == "Stratum 3"] == by_ticket[: 19 + 3]


@settings(derandomize=True, max_examples=12, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.integers(1, 5000), min_size=1, max_size=40), st.integers(1, 30), st.integers(1, 20))
def test_a_larger_sample_holds_a_smaller_and_finding_the_claim_confirms_it(tmp_path, quantities, size, more):
    work = Fieldwork(tmp_path, quantities)
    smaller, larger = work.draw(size=size), work.draw(size=size + more)
    assert {row["unit"] for row in sampled(smaller)} <= {row["unit"] for row in sampled(larger)}
    assert work.confirm(count(larger)).values["summer_kw"] == pytest.approx(sum(quantities) / 10)


def test_the_estimate_and_its_precision_are_those_worked_by_hand(shops):
    rows = count(shops.draw(), lambda row: random.Random(row["unit"]).choice([0, 0.8, 1, 1]))
    values = shops.confirm(rows).values
    strata = [
        (
            each["population"],
            [
                (float(r["claimed_summer_kw"]), r["found_quantity"] / 10)
                for r in sampled(rows)
                if r["stratum"] == each["stratum"]
            ],
        )
        for each in shops.drawn.values["strata"]
    ]
    claimed, found = (
        sum(size * statistics.mean(pair[at] for pair in pairs) for size, pairs in strata) for at in (0, 1)
    )
    variance = sum(
        size**2 * (1 - len(pairs) / size) * statistics.variance(y - found / claimed * x for x, y in pairs) / len(pairs)
        for size, pairs in strata
    )
    assert values["summer_kw"] == pytest.approx(values["summer_claimed_kw"] * found / claimed)
    assert values["summer_precision"] == pytest.approx(1.282 * math.sqrt(variance) / found)
    assert values["confirmed"] == pytest.approx(
        {"nominated_mw": values["summer_kw"] / 1000, "capacity_performance_mw": values["summer_kw"] / 2000}
    )


def test_weak_precision_reduces_only_if_the_operator_says_so(shops):
    rows = count(shops.draw(size=9), lambda row: int(row["unit"][1:]) % 2)
    plain, strict = shops.confirm(rows), shops.confirm(rows, rule_parameters={"audit_precision_reduces": True})
    kw, precision = plain.values["summer_kw"], plain.values["summer_precision"]
    assert "weak_audit_precision" in codes(plain)
    assert plain.values["confirmed"]["nominated_mw"] == pytest.approx(kw / 1000)
    assert strict.values["confirmed"]["nominated_mw"] == pytest.approx(kw / 1000 * (1 - precision) / 0.9)


def test_other_parts_stand_and_only_the_operator_caps_an_audit_at_the_approved_value(tmp_path):
    work = Fieldwork(tmp_path, [1000, 1000])
    rows, meters = count(work.draw(), lambda row: 0.5), [{"label": "Meters", "summer_kw": 400, "winter_kw": 0}]
    approved = {"nominated_mw": 0.45, "capacity_performance_mw": 0.1}
    capped = work.confirm(rows, other_parts=meters, approved=approved, rule_parameters={"audit_can_raise": False})
    assert capped.values["confirmed"] == pytest.approx({"nominated_mw": 0.45, "capacity_performance_mw": 0.05})
    free = work.confirm(rows, other_parts=meters, approved=approved)
    assert free.values["confirmed"]["nominated_mw"] == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("found", "summer", "winter"),
    [
        ({"found_quantity": 72}, 6.48, 3.24),
        ({"found_quantity": 100}, 9, 4.5),
        ({"found_quantity": 100, "found_installed_kw": 0.1}, 4.5, 2.25),
        ({"found_quantity": 100, "found_baseline_kw": 0.05}, 0, 0),
        ({"found_quantity": 100, "found_summer_kw": 2}, 2, 4.5),
        ({"found_summer_kw": 2, "found_winter_kw": -1}, 2, -1),
        ({"found_quantity": 0}, 0, 0),
    ],
)
def test_a_count_replaces_the_in_service_rate_and_leakage(tmp_path, found, summer, winter):
    work = Fieldwork(tmp_path, [100], each=lambda _: {"in_service_rate": 0.8, "leakage": 0.1, "failure_rate": 0.1})
    values = work.confirm([work.draw()[0] | found]).values
    assert (values["summer_kw"], values["winter_kw"]) == pytest.approx((summer, winter))


def test_rows_that_add_load_stand_and_a_season_without_claims_is_zero(tmp_path):
    work = Fieldwork(
        tmp_path, [100, 100, 10], each=lambda n: {"winter_cf": 0, "installed_kw": 0.25 if n == 2 else 0.05}
    )
    values = work.confirm(count(work.draw(), lambda row: 0.5)).values
    assert (values["summer_kw"], values["winter_kw"], values["winter_precision"]) == (pytest.approx(9), 0, None)


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"found_quantity": ""}, "not_inspected"),
        ({"found_quantity": "most"}, "not_a_number"),
        ({"found_quantity": "80%"}, "percentage"),
        ({"found_quantity": -1}, "negative"),
        ({"found_quantity": "", "found_summer_kw": 3}, "value_missing"),
        ({"not_reached": "Closed"}, "reached_after_all"),
        ({"check": "c00000000"}, "not_in_sample"),
        ({"unit": "M9999"}, "not_in_sample"),
    ],
)
def test_a_faulty_row_is_refused_by_its_number(shops, change, code):
    rows = count(shops.draw())
    rows[1] |= change
    [finding] = shops.confirm(rows).findings
    assert (finding.code, finding.severity) == (code, "error")
    assert "found.csv, row 3" in finding.where


def test_rows_and_columns_cannot_be_left_out_or_repeated(shops):
    rows = count(shops.draw())
    assert codes(shops.confirm(rows[1:])) == ["unit_missing"]
    assert codes(shops.confirm([*rows, rows[0]])) == ["repeated_unit"]
    renamed = [{name.replace("found_summer", "measured"): cell for name, cell in row.items()} for row in rows]
    assert codes(shops.confirm(renamed)) == ["columns_needed"]
    assert "sample_too_small" in codes(
        shops.confirm([r | {"found_quantity": "", "not_reached": "Flood"} for r in rows])
    )


def test_reserves_are_taken_in_order(shops):
    rows = count(shops.draw())
    rows[0] |= {"found_quantity": "", "not_reached": "Closed for repairs"}
    first, second = [row for row in rows if row["role"].startswith("Reserve")][:2]
    second["found_quantity"] = 5
    assert "not_inspected" in codes(shops.confirm(rows))
    first["found_quantity"], second["found_quantity"] = 5, ""
    result = shops.confirm(rows)
    assert (result.values["inspected"], codes(result)) == (42, ["not_reached"])


def test_the_workbook_keeps_text_as_text_and_reads_back(tmp_path):
    work = Fieldwork(tmp_path, [100, 50], resource="=Shops", each=lambda n: {"site": "=1+1", "account": "0012"})
    rows = work.draw()
    book = openpyxl.load_workbook(io.BytesIO(field_workbook("=Audit", list(rows[0]), [list(r.values()) for r in rows])))
    sheet = book["Field sheet"]
    columns = {cell.value: cell.column for cell in sheet[4]}
    assert not [cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
    assert sheet.cell(5, columns["Account"]).value == "0012"
    for line in (5, 6):
        sheet.cell(line, columns["Found quantity"], 40)
    book.save(tmp_path / "found.xlsx")
    assert work.confirm(None, found="found.xlsx").values["summer_kw"] == pytest.approx(8)


def test_stated_reductions_are_valued_the_same_way():
    request = {"method": "audit.stated", "programme": "pjm-ee", "year": "2024/25", "summer_kw": 800, "winter_kw": 900}
    assert calculate(request | VALUING).values["confirmed"] == {"nominated_mw": 0.8, "capacity_performance_mw": 0.8}
    for wrong in ({"valuation": "audit.stated"}, {"approved": {"other_mw": 1}}):
        assert codes(calculate(request | VALUING | wrong))[0] == "bad_input"


def test_disallowed_rows_are_neither_sampled_nor_confirmed(tmp_path):
    fieldwork = Fieldwork(tmp_path, [10] * 10)
    sheet = fieldwork.draw(size=8, disallowed=[{"file": "upload.csv", "row": row} for row in (3, 4)])
    assert {row["unit"] for row in sheet} == {f"M{number}" for number in range(3, 11)}
    found = fieldwork.confirm([row | {"found_quantity": 8} for row in sheet])
    assert found.values["summer_kw"] == pytest.approx(6.4)
    assert fieldwork.confirm([], disallowed=[{"file": "other.csv", "row": 3}]).findings[0].code == "no_such_row"
