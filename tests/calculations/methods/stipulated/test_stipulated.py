import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.engine import calculate
from calculations.readers.measures import read_measures, suggest_mapping
from calculations.readers.sources import Source
from calculations.run import Run

LAMP = {
    "resource": "North",
    "measure": "Lamp",
    "quantity": 100,
    "baseline_kw": 0.06,
    "installed_kw": 0.01,
    "summer_cf": 0.8,
    "winter_cf": 0.4,
}
NO_LOAD = LAMP | {"baseline_kw": "", "installed_kw": ""}
NORTH = {"name": "North", "zone": "PSEG", "installation_period": "2022/23"}


def as_csv(rows):
    names = list(dict.fromkeys(name for row in rows for name in row))
    lines = [names, *([row.get(name, "") for name in names] for row in rows)]
    return "".join(",".join(map(str, line)) + "\n" for line in lines)


def renamed(row, **headings):
    return {headings.get(name, name): value for name, value in row.items()}


@pytest.fixture
def run(tmp_path):
    def run(*rows, method="stipulated", source=None, **inputs):
        (tmp_path / "m.csv").write_text(as_csv(rows), encoding="utf-8")
        programme = {"programme": "pjm-ee"} if method == "stipulated" else {}
        request = {"method": method, **programme, "measures": {"path": "m.csv", **(source or {})}, **inputs}
        return calculate(request, tmp_path)

    return run


def found(result, code):
    return [finding for finding in result.findings if finding.code == code]


def test_every_factor_counts(run):
    factors = {"summer_interactive": 1.5, "in_service_rate": "90%", "realization_rate": 0.5}
    result = run(LAMP | factors | {"failure_rate": 0.1, "leakage": 0.2}, LAMP | {"resource": "South"}, LAMP)
    north = 5 * 0.9 * 0.5 * 0.9 * 0.8
    assert result.values["resources"] == [
        {
            "resource": "North",
            "summer_kw": pytest.approx(north * 1.2 + 4),
            "winter_kw": pytest.approx(north * 0.4 + 2),
            "rows": 2,
        },
        {"resource": "South", "summer_kw": pytest.approx(4), "winter_kw": pytest.approx(2), "rows": 1},
    ]
    assert (result.steps[0].inputs["resource"], result.steps[0].where) == ("North", "m.csv, rows 2 and 4")
    assert result.tables["measures"]["row"].tolist() == [2, 3, 4]


def test_the_four_forms_mix_in_one_table(run):
    cooling = {"baseline_btuh": 36000, "baseline_eer": 10, "installed_btuh": 36000, "installed_eer": 12}
    motor = {"hp": 10, "load_factor": 0.5, "baseline_efficiency": 0.5, "installed_efficiency": "100%"}
    padded = {"baseline_kw": 0, "installed_kw": 0, "baseline_eer": 0, "baseline_watts": 60, "installed_watts": 0}
    table = run(LAMP, NO_LOAD | padded, NO_LOAD | cooling, NO_LOAD | motor).tables["measures"]
    assert table["form"].tolist() == ["kw", "lighting", "cooling", "motor"]
    assert table["summer_kw"].tolist() == pytest.approx([4, 4.8, 48, 298.4])


def test_all_faults_come_at_once_with_their_places(run):
    result = run(
        LAMP | {"quantity": "ten"},
        LAMP | {"summer_cf": 66},
        LAMP | {"installed_kw": ""},
        LAMP | {"baseline_watts": 600, "installed_watts": 10},
        NO_LOAD,
        LAMP | {"resource": "", "installation_date": "soon"},
        LAMP | {"quantity": "5%", "baseline_kw": "x"},
        LAMP | {"installation_date": "1905-07-13"},
    )
    assert result.refused
    assert sorted(result.tables["faults"][["row", "column", "code"]].itertuples(index=False, name=None)) == [
        (2, "quantity", "not_a_number"),
        (3, "summer_cf", "out_of_range"),
        (4, "installed_kw", "value_missing"),
        (5, "", "loads_disagree"),
        (6, "", "load_missing"),
        (7, "installation_date", "not_a_date"),
        (7, "resource", "value_missing"),
        (8, "baseline_kw", "not_a_number"),
        (8, "quantity", "not_a_number"),
        (9, "installation_date", "out_of_range"),
    ]


@pytest.mark.parametrize(("cells", "kw"), [((80, "80%"), 8), ((0.8, "80%"), 8), ((80, 0.8), None)])
def test_a_heading_in_percent(run, cells, kw):
    result = run(*(renamed(LAMP | {"summer_cf": cell}, summer_cf="Summer CF (%)") for cell in cells))
    assert result.values.get("summer_kw") == (kw and pytest.approx(kw))


def test_a_misspelt_factor_is_never_passed_over_in_silence(run):
    result = run(LAMP | {"Realizaton rate": 0.5, "Notes": "none yet"})
    assert "If it is Realization rate, map it" in found(result, "column_unmapped")[0].message
    assert "Notes" in found(result, "columns_unused")[0].message
    mapped = run(LAMP | {"Realizaton rate": 0.5}, source={"columns": {"realization_rate": "Realizaton rate"}})
    assert mapped.values["summer_kw"] == pytest.approx(2)


def test_watts_cannot_be_mapped_to_kilowatts(run):
    result = run(renamed(LAMP, baseline_kw="Old fixture (W)"), source={"columns": {"baseline_kw": "Old fixture (W)"}})
    assert result.refused
    assert "another unit" in result.findings[0].message


def test_names_come_back_in_the_portal_s_spelling(run):
    result = run(LAMP | {"resource": "NOR TH"}, LAMP, resources=[NORTH])
    assert [(each["resource"], each["rows"]) for each in result.values["resources"]] == [("North", 2)]
    refused = run(LAMP, LAMP | {"resource": "Nort"}, resources=[NORTH])
    assert refused.refused
    assert found(refused, "unknown_resource")[0].where == "m.csv, row 3, column “resource”"


@pytest.mark.parametrize(
    ("good", "bad", "code", "at_stake"),
    [
        ({"zone": "ps-north"}, {"zone": "BGE"}, "wrong_zone", "4 kW in summer and 2 kW in winter"),
        ({"zone": "PS"}, {"zone": "Mars"}, "wrong_zone", "4 kW in summer and 2 kW in winter"),
        ({"state": "nj"}, {"state": "NY"}, "wrong_state", "4 kW in summer and 2 kW in winter"),
        (
            {"installation_date": "2023-05-31"},
            {"installation_date": "2023-06-01"},
            "outside_installation_period",
            "4 kW in summer and 2 kW in winter",
        ),
        (
            {"installation_date": "2023-03-01", "life": 2},
            {"installation_date": "2023-02-28", "life": 2},
            "life_too_short",
            "2 kW in winter",
        ),
        ({"life": 2}, {"life": 1}, "life_too_short", "4 kW in summer and 2 kW in winter"),
    ],
)
def test_doubtful_rows_are_named_with_the_kw_at_stake(run, good, bad, code, at_stake):
    result = run(LAMP | good, LAMP | bad, LAMP, resources=[NORTH], year="2024/25")
    (finding,) = found(result, code)
    assert finding.where.startswith("m.csv, row 3")
    assert finding.message.endswith(f"At stake: {at_stake}.")
    assert finding.rule
    assert result.values["summer_kw"] == pytest.approx(12)


@pytest.mark.parametrize(
    ("change", "codes"),
    [
        ({}, []),
        ({"reference_place": "Mid-Atlantic"}, []),
        ({"reference_date": "2019-05-31"}, ["reference_too_old"]),
        ({"reference_document": ""}, ["reference_missing"]),
        ({"reference_place": "IL"}, ["reference_elsewhere"]),
        ({"reference_place": "pa", "state": "NJ"}, ["reference_elsewhere"]),
        ({"baseline_type": "Current load"}, ["current_load_evidence"]),
        ({"baseline_type": "Current load", "project_type": "New construction"}, ["wrong_baseline"]),
    ],
)
def test_references_are_checked_from_2025_and_baselines_always(run, change, codes):
    row = LAMP | {"reference_document": "TRM", "reference_place": "NJ", "reference_date": "June 2019"} | change
    assert [finding.code for finding in run(row, resources=[NORTH], year="2025/26").findings] == codes
    earlier = run(row, resources=[NORTH], year="2024/25").findings
    assert [finding.code for finding in earlier] == [code for code in codes if not code.startswith("reference")]


def test_without_a_period_a_reference_s_age_counts_from_installation(run):
    rows = [LAMP | {"reference_date": 2020, "installation_date": day} for day in ("2023-01-01", "2023-01-02", "")]
    assert found(run(*rows, year="2025/26"), "reference_too_old")[0].where.startswith("m.csv, row 3,")


def test_the_check_columns_are_read_as_people_write_them(tmp_path):
    row = {"Acct No": "00123", "ZIP": 7102, "Serial": "N/A", "Baseline type": "Current Load", "TRM year": 2021}
    (tmp_path / "m.csv").write_text(as_csv([LAMP | row | {"Install date": "2/29/2020", "EUL": 1}]))
    (read,) = read_measures([Source(path="m.csv")], Run(tmp_path)).itertuples()
    assert (read.account, read.zip, read.serial_number, read.baseline_type) == ("00123", "07102", "", "current_load")
    assert (f"{read.reference_date:%F}", f"{read.life_ends:%F}") == ("2021-01-01", "2021-02-28")


def test_a_mapping_is_suggested_from_the_last_one_then_by_name():
    headers = ["Bundle", "Resource", "Qty.", "Existing fixture watts", "Winter CF", "Sumer CF", "Total baseline kW"]
    assert suggest_mapping(headers, {"resource": "bundle", "measure": "Gone", "quantity": "Gone too"}) == {
        "resource": "Bundle",
        "quantity": "Qty.",
        "baseline_watts": "Existing fixture watts",
        "summer_cf": "Sumer CF",
        "winter_cf": "Winter CF",
    }


def test_a_table_without_the_required_columns_is_still_described(run):
    own = renamed(LAMP, resource="Bundle", installed_kw="After")
    values = run(own, own, method="read.measures", previous={"resource": "Bundle"}).values
    assert (values["rows"], values["missing"]) == (2, ["resource", "installed_kw"])
    assert (values["mapping"]["quantity"], values["suggestions"]) == ("quantity", {"resource": "Bundle"})


junk = st.sampled_from(
    ["", "0", "-1", "1e17", "1e-320", "nan", "inf", "5%", "1900-01-01", "2200-12-31", "²", '"', "Total"]
)
columns = st.sampled_from(
    [*LAMP, "hp", "baseline_eer", "life", "installation_date", "zone", "reference_date", "leakage"]
)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.dictionaries(columns, junk, max_size=3), min_size=1, max_size=3))
def test_any_table_gives_a_number_or_a_refusal(tmp_path_factory, changes):
    folder = tmp_path_factory.mktemp("fuzz")
    (folder / "m.csv").write_text(as_csv([LAMP | change for change in changes]), encoding="utf-8")
    request = {"method": "stipulated", "programme": "pjm-ee", "measures": "m.csv", "year": "2024/25"}
    result = calculate(request | {"resources": [NORTH]}, folder)
    assert result.refused or isinstance(result.values["summer_kw"], float)
