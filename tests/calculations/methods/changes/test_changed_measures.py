import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.engine import calculate

HEADER = "resource,measure,site,quantity,baseline_kw,installed_kw,summer_cf,winter_cf,installation_date"
LAMPS, FANS, PUMPS = "East,Lamp,1,10,2,1,0.5,0.5,", "East,Fan,2,4,3,1,1,1,2023-07-01", "West,Pump,3,1,9,5,1,0,"


def compare(folder, before, after):
    for name, rows in (("before", before), ("after", after)):
        (folder / f"{name}.csv").write_text("\n".join([HEADER, *rows]))
    return calculate({"method": "changes.measures", "before": "before.csv", "after": "after.csv"}, folder)


def counts(result):
    return [result.values[name] for name in ("changed", "added", "removed", "unchanged")]


def test_rows_are_changed_added_or_removed(tmp_path):
    result = compare(tmp_path, [LAMPS, FANS], [PUMPS, "East,Lamp,1,16,2,1,0.5,0.5,2023-08-01"])
    assert counts(result) == [1, 1, 1, 0]
    changed, added, removed = result.tables["changes"].to_dict("records")
    assert changed["differences"] == "quantity: 10.0 to 16.0; installation_date: blank to 2023-08-01"
    assert (changed["row_before"], changed["row_after"], changed["summer_kw_after"]) == (2, 3, 8)
    assert (added["measure"], removed["measure"]) == ("Pump", "Fan")
    moves = [(each["measure"], each["summer_kw_before"], each["summer_kw_after"]) for each in result.values["groups"]]
    assert moves == [("Fan", 8, 0), ("Pump", 0, 4), ("Lamp", 5, 8)]


def test_order_and_the_spelling_of_names_are_no_change(tmp_path):
    result = compare(tmp_path, [LAMPS, FANS], [FANS, LAMPS.replace("East,Lamp", "EAST, lamp")])
    assert (counts(result), result.values["groups"]) == ([0, 0, 0, 2], [])


def test_a_repeated_row_is_an_addition(tmp_path):
    assert counts(compare(tmp_path, [LAMPS], [LAMPS, LAMPS])) == [0, 1, 0, 1]


def test_a_faulty_table_is_refused_with_its_place(tmp_path):
    result = compare(tmp_path, [LAMPS], [LAMPS.replace("10", "ten")])
    assert result.refused
    assert result.findings[0].where == "after.csv, row 2, column “quantity”"


_tables = st.lists(st.builds("East,Lamp,{},{},2,1,1,1,".format, st.integers(1, 3), st.integers(1, 3)), min_size=1)


@settings(derandomize=True, max_examples=10, deadline=None)
@given(before=_tables, after=_tables)
def test_the_listed_rows_account_for_the_whole_difference(tmp_path_factory, before, after):
    result = compare(tmp_path_factory.mktemp("tables"), before, after)
    changed, added, removed, unchanged = counts(result)
    assert (changed + removed + unchanged, changed + added + unchanged) == (len(before), len(after))
    table, units = result.tables["changes"], lambda rows: sum(int(row.split(",")[3]) for row in rows)
    assert table["quantity_after"].sum() - table["quantity_before"].sum() == pytest.approx(units(after) - units(before))
