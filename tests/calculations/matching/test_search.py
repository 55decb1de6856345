import io

import pandas as pd
import pytest

from calculations.matching.registers import Holder, StoredRegister, register_of, write_register
from calculations.matching.search import Filing, Search
from calculations.matching.tables import read_stored
from calculations.matching.verdicts import Confidence, Reason
from calculations.spreadsheets import write_table

CERTAIN, LIKELY, POSSIBLE = reversed(Confidence)
ROW = {
    "file": "m.csv",
    "resource": "X",
    "measure": "LED troffer",
    "quantity": 40,
    "summer_kw": 2.0,
    "winter_kw": 1.0,
    "address": "120 North Market Street",
    "city": "Media",
    "state": "PA",
    "zip": "19063",
    "account": "0055501",
    "installation_date": "2022-09-01",
}
HOLDERS = {"X": Holder(1, "PECO", 2022), "Y": Holder(2, "PECO", 2022), "Later": Holder(3, "PECO", 2023)}
HOLDERS |= {"Rival": Holder(9, "PECO", 2022), "Undated": Holder(4, "ME")}
OTHER_SIZE = {"quantity": 7, "summer_kw": 0.3}


def stored(*changes, dated=False):
    text, register = io.StringIO(), io.BytesIO()
    write_table(text, pd.DataFrame([ROW | {"row": row} | change for row, change in enumerate(changes, 2)]))
    pieces = read_stored(io.BytesIO(text.getvalue().encode()))
    write_register(register, (register_of(piece, HOLDERS, dated=dated) for piece in pieces))
    return StoredRegister(register)


def search(register, term="2024/25"):
    own = register.whole()
    return Search(own, Filing(1, term, set(own["resource"])))


def column(found, name):
    return [each for matches in found for each in matches.verdicts[name]]


@pytest.mark.parametrize(
    ("ours", "theirs", "confidence"),
    [
        ({}, {}, CERTAIN),
        ({"account": "", "address": "120 N MARKET ST.", "measure": "Troffers, LED"}, {}, CERTAIN),
        ({"account": "5-5501", "address": ""}, {}, CERTAIN),
        ({"account": "", "address": "120 N Market St, Media PA 19063", "city": "", "zip": ""}, {}, CERTAIN),
        ({"account": "", "address": "120 N Makret St"}, {}, LIKELY),
        ({"account": "", "address": "120 N Market St Suite 2"}, {}, LIKELY),
        ({"account": "", "city": "", "zip": ""}, {}, LIKELY),
        ({"account": "", "zip": ""}, {"city": ""}, LIKELY),
        ({"measure": "Efficient lights"}, {}, LIKELY),
        ({"installation_date": "2023-03-01"}, {}, LIKELY),
        ({"account": "777123"}, {}, LIKELY),
        ({"account": "777123", **OTHER_SIZE}, {}, POSSIBLE),
        ({"installation_date": "2023-03-01", **OTHER_SIZE}, {}, POSSIBLE),
        ({"serial_number": "ab-1002003", "account": "", "address": ""}, {"serial_number": "AB1002003"}, CERTAIN),
        ({"serial_number": "A1002", "account": "", "address": ""}, {"serial_number": "A1002"}, POSSIBLE),
        ({"serial_number": "AB1002004"}, {"serial_number": "AB1002003"}, None),
        ({"measure": "Chiller", "summer_kw": 9}, {}, None),
        ({"account": "", "address": "122 North Market Street"}, {}, None),
        ({"account": "", "address": "120 South Market Street"}, {}, None),
        ({"account": "", "address": "120 North Market Avenue"}, {}, None),
        ({"account": "", "city": "Chester", "zip": "19013"}, {}, None),
        ({"account": "", "address": "5 21st St"}, {"address": "5 22nd St"}, None),
        ({"account": "", "address": "5 Elm St #1"}, {"address": "5 Elm St #2"}, None),
        ({"account": "999999", "address": "5 Elm St"}, {"account": "999999"}, None),
    ],
)
def test_how_sure_a_match_with_another_provider_is(ours, theirs, confidence):
    found = search(stored(ours)).against(stored(theirs | {"resource": "Rival"}), Filing(2, "2024/25", {9}))
    assert column(found, "confidence") == ([confidence] if confidence else [])


def test_a_match_says_why_and_keeps_text_as_it_was_typed():
    own = search(stored({"measure": "=LED troffer", "account": "", **OTHER_SIZE}))
    (found,) = own.against(stored({"resource": "Rival"}), Filing(2, "2024/25", {9}))
    assert Reason(int(found.verdicts["reasons"][0])).in_words == "Same address, same measure, same date"
    assert (found.own["measure"][0], found.other["account"][0]) == ("=LED troffer", "0055501")


def test_within_a_table_the_later_row_is_in_question_and_rooms_phases_and_neighbours_are_not():
    rows = [{}, OTHER_SIZE, {"installation_date": "2022-09-08"}, {"account": "777123"}, {"address": "120 N Market St"}]
    (found,) = search(stored(*rows)).within()
    assert (found.own["row"].tolist(), found.other["row"].tolist()) == ([6], [2])


def test_a_repeat_is_found_in_a_crowd_of_rows_on_one_account_and_one_model_number():
    rows = [{"quantity": count, "summer_kw": count / 20, "serial_number": "MODEL-2200"} for count in range(1, 200)]
    (found,) = search(stored(*rows, rows[150])).within()
    assert (found.own["row"].tolist(), found.other["row"].tolist()) == ([201], [152])


@pytest.mark.parametrize(
    ("now", "term", "relations"),
    [
        ({}, "2024/25", []),
        (OTHER_SIZE, "2024/25", []),
        ({"resource": "Y"}, "2024/25", []),
        ({"resource": "Y"}, "2023/24", ["own"]),
        ({"resource": "Later"}, "2024/25", ["moved"]),
        ({"resource": "Later", "installation_date": "2023-09-01"}, "2024/25", ["moved"]),
    ],
)
def test_an_installation_may_be_carried_through_its_years_but_not_moved(now, term, relations):
    found = search(stored(now), term).against(stored({}), Filing(1, "2023/24", {1}))
    assert column(found, "relation") == relations


def test_from_month_to_month_a_new_date_is_a_move_and_a_second_phase_is_not():
    first, later = {"resource": "Undated"}, {"resource": "Undated", "installation_date": "2024-09-01"}

    def relations(now, before):
        own = search(stored(*now, dated=True), "2025-07")
        return column(own.against(stored(*before, dated=True), Filing(1, "2025-06", {4})), "relation")

    assert relations([later], [first]) == ["moved"]
    assert relations([first, later], [first]) == relations([later], [first, later]) == []
