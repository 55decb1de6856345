import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.matching.addresses import Address, parse_address, zip_code
from calculations.matching.spellings import identifier, is_given, measure_name


@pytest.mark.parametrize(
    ("parts", "spellings"),
    [
        (
            ("120", "main", "st", "n", "4"),
            ["120 North Main Street, Suite 4", "120 N. MAIN ST. #4", "Ste 4, 120 N Main St", "120 Main St N, Unit 04"],
        ),
        (
            ("1", "5", "ave"),
            ["One Fifth Avenue", "1 5th Ave.", "001  5TH AV", "Acme Tower, 1 Fifth Ave", "1-3 5th Ave"],
        ),
        (("9", "stpaul", "st"), ["9 Saint Paul Street", "9 St. Paul St"]),
        (("9", "stpaul", "st", "n"), ["9 N Saint Paul Street"]),
        (("7", "crystallake"), ["7 Crystal Lake"]),
        (("7", "n", "st"), ["7 North Street"]),
        (("7", "ct", "st"), ["7 Court Street", "7 Court Stret", "7 Court Srteet"]),
        (("7", "k", "st", "nw"), ["7 K St NW", "7 K Street, N.W.", "7 K Street Northwest"]),
        (("40", "hwy9"), ["40 Route 9", "40 US Highway 9", "40 State Rt. 9"]),
        (("12", "oneill", "rd", "", "b"), ["12B O'Neill Road", "12 Oneill Rd Apt B", "12-B Ó Neill Rd"]),
        (("3", "elm", "st", "", "2"), ["3 Elm St, 2nd Floor", "3 Elm Street Floor 2", "2nd Floor, 3 Elm St"]),
        (
            ("3", "elm", "st", "", "", "mtholly", "08060"),
            ["3 Elm St, Mount Holly, NJ 08060-1234", "3 Elm Street Mt. Holly NJ 08060", "3 Elm St\nMt Holly 08060"],
        ),
        ((), ["", "PO Box 12", "various", "Main Street", "12", "N/A"]),
    ],
)
def test_an_address_has_the_same_parts_however_it_is_spelled(parts, spellings):
    assert {each: parse_address(each) for each in spellings} == dict.fromkeys(spellings, Address(*parts))


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.sampled_from([*"#,-. é\n", "12", "N", "St", "Suite", "Route", "US", "Floor", "Main", "19103", "²"])))
def test_any_text_gives_a_whole_address_or_none_whatever_its_case(words):
    address = parse_address(" ".join(words))
    assert bool(address.number) == bool(address.street)
    assert address == parse_address(" ".join(words).upper())


def test_an_identifier_outlasts_a_spreadsheet():
    assert {identifier(each) for each in ("0012-3987", "123987", "123987.0", "Acct No. 12 39 87")} == {"123987"}
    assert identifier("sn: ab-77x") == identifier("AB77X") == "ab77x"


@pytest.mark.parametrize("text", ["", "0000000", "999999", "123456789", "XXXX4821", "***4821", "1.23E+11", "TBD", "12"])
def test_a_filler_identifies_nothing(text):
    assert identifier(text) == ""


def test_measures_and_zip_codes_have_one_spelling():
    assert measure_name("VFDs") == measure_name("Variable-speed drive") != measure_name("Drive")
    assert measure_name("Troffers, LED") == measure_name("LED troffer fixture")
    assert [zip_code(each) for each in ("2134", "02134-1001", "021341001", "00000", "")] == [*["02134"] * 3, "", ""]
    assert [is_given(each) for each in ("Invoice 7", "n/a", " - ", "Pending")] == [True, False, False, False]
