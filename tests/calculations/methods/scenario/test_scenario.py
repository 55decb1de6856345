import io

import pandas as pd
import pytest

from calculations.engine import calculate
from tests.calculations.methods.asking import codes, refusal

OURS = """resource,measure,quantity,baseline_kw,installed_kw,summer_cf,winter_cf
R,LED,100,2,1,0.8,0.5
R,LED,50,2,1,0.8,0.5
R,Exit sign,10,2,1,1,1
"""
THEIRS = "Program year 2024\n\n" + OURS.replace("summer_cf", "CF_Sum_Pct").replace("0.8", "80").replace(
    "1,1,1", "1,100,1"
)
TABLES = {
    "ours.csv": OURS,
    "theirs.csv": THEIRS,
    "european.csv": OURS.replace(",", ";").replace(".", ","),
    "with a total.csv": OURS + "Total,,160,,,,\n",
    "book.xlsx": None,
}


def what_if(folder, *changes, name="ours.csv"):
    if name.endswith(".xlsx"):
        pd.read_csv(io.StringIO(OURS)).to_excel(folder / name, index=False)
    else:
        (folder / name).write_text(TABLES[name])
    request = {"method": "stipulated", "programme": "pjm-ee", "measures": name}
    changes = [{"reason": "A reason", **change} for change in changes]
    return calculate({"method": "scenario", "request": request, "changes": changes}, folder, root=folder)


@pytest.mark.parametrize("name", TABLES)
def test_changes_add_up_in_order_however_the_table_is_written(tmp_path, name):
    values = what_if(
        tmp_path,
        {"set": {"table": "measures", "column": "summer_cf", "value": 0.6, "where": {"measure": "led"}}},
        {"leave_out": {"table": "measures", "where": {"measure": ["LED", "Fan"], "quantity": 50}}},
        {"set": {"table": "measures", "column": "in_service_rate", "value": 0.5, "where": {"measure": "Exit sign"}}},
        name=name,
    ).values
    steps = [values["before"], *values["changes"], values["after"]]
    assert [each["summer_kw"] for each in steps] == pytest.approx([130, 100, 70, 65, 65])


def test_an_input_is_changed():
    request = {"method": "sample.size", "cv": 0.5}
    changes = [{"reason": "More spread", "input": {"name": "cv", "value": 1}}]
    values = calculate({"method": "scenario", "request": request, "changes": changes}).values
    assert (values["before"]["required"], values["after"]["required"]) == (42, 165)


def test_a_change_that_moves_nothing_is_named(tmp_path):
    change = {"set": {"table": "measures", "column": "leakage", "value": 0}}
    assert "change_without_effect" in codes(what_if(tmp_path, change))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"leave_out": {"table": "measures", "where": {"measure": "Boiler"}}}, "“Boiler” under “measure”"),
        ({"leave_out": {"table": "measures", "where": {"color": "red"}}}, "no column “color”"),
        ({"leave_out": {"table": "sample", "where": {"id": "1"}}}, "no table “sample”"),
        ({"leave_out": {"table": "measures", "where": {"resource": "R"}}}, "no rows"),
        ({"set": {"table": "measures", "column": "in_servise", "value": 1}}, "no column “in_servise”"),
        (
            {"set": {"table": "measures", "column": "quantity", "value": "x", "where": {"quantity": 50}}},
            "ours.csv, row 3",
        ),
        ({"input": {"name": "yeer", "value": "2024/25"}}, "Did you mean"),
        ({"input": {"name": "measures", "value": "../other.csv"}}, "outside the folder"),
        ({}, "exactly one"),
    ],
)
def test_refusals(tmp_path, change, words):
    assert words in refusal(what_if(tmp_path, change))


@pytest.mark.parametrize(("name", "first"), [("ours.csv", 2), ("theirs.csv", 4), ("book.xlsx", 2)])
def test_rows_keep_their_numbers_when_others_are_left_out(tmp_path, name, first):
    result = what_if(
        tmp_path,
        {"leave_out": {"table": "measures", "rows": [first]}},
        {"leave_out": {"table": "measures", "rows": [[first + 1, 99]], "where": {"measure": "LED"}, "file": name}},
        name=name,
    )
    assert [each["summer_kw"] for each in result.values["changes"]] == pytest.approx([50, 10])
    assert [step.inputs for step in result.steps] == [{"rows": 1}] * 2
