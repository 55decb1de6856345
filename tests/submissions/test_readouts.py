import pytest

from calculations.findings import note
from calculations.results import Result, Step
from calculations.rulebooks.loader import rulebook
from submissions.demo import data, filing
from submissions.dossiers import Dossier
from submissions.readouts import label_of, text_of
from submissions.workings import placed, read_as, worked


@pytest.mark.parametrize(
    ("name", "value", "label", "text"),
    [
        ("summer_kw", -1234.5, "Summer", "−1,234.50\u00a0kW"),
        ("winter_kw", -1e-12, "Winter", "0.000\u00a0kW"),
        ("nmbe", -1.7e-6, "NMBE", "0.0%"),
        ("summer_cv", 0.0628997, "Summer c.v.", "0.063"),
        ("average_kw", 1256.445, "Average", "1,256.45\u00a0kW"),
        ("year", 2020, "Year", "2020"),
        ("sum_check", None, "Sum check", "Not made"),
        ("time_check", False, "Time check", "Failed"),
        ("slope", -6.25e-6, "Slope", "−0.00000625"),
        ("id", "2024-99-99T00:00:00Z", "ID", "2024-99-99T00:00:00Z"),
        ("audit_due", "2026-09-11", "Audit due", "September 11, 2026"),
        ("month", "2026-08", "Month", "August 2026"),
        ("basis", "on_peak", "Basis", "On-Peak Hours"),
    ],
)
def test_a_value_in_words(name, value, label, text):
    assert (label_of(name), text_of(name, value)) == (label, text)


def test_steps_have_units_and_like_ones_are_told_apart():
    steps = [
        Step(label="Line", value=9.5, unit="kW", inputs={"mean_load_kw": 8.25}, where="a.csv"),
        Step(label="Line", value=None, unit="kW", where="b.csv"),
        Step(label="Relative precision in the summer", value=0.0337613, share=True),
    ]
    assert [(step.label, step.value, step.inputs) for step in worked(steps)] == [
        ("Line (a.csv)", "9.5\u00a0kW", ["mean load = 8.25\u00a0kW"]),
        ("Line (b.csv)", "none", []),
        ("Relative precision in the summer", "3.38%", []),
    ]


def test_money_is_written_as_money_and_a_rate_is_not_taken_for_a_load():
    steps = [
        Step(label="Deduction", value=750.0, unit="$", inputs={"deduction_per_kwh": 2.5}),
        Step(label="Payment", value=-1200.5, unit="$"),
        Step(label="Rate", value=60, unit="$/MW-day"),
    ]
    assert [(step.value, step.inputs) for step in worked(steps)] == [
        ("$750.00", ["deduction per kWh = 2.5"]),
        ("−$1,200.50", []),
        ("$60.00/MW-day", []),
    ]


def test_a_finding_about_an_input_has_its_label():
    findings = [note("x", "", where=where) for where in ("exclusions.1.last_day", "station", "weather.csv", None)]
    found = placed(findings, rulebook("pjm-ee").methods["regression"].inputs)
    assert [each.where for each in found] == ["Days to exclude, row 2", "Weather station", "weather.csv", None]


def test_a_reviewer_is_told_how_the_provider_had_a_file_read(world):
    resource = world.resource()
    draft = world.a.start("Plan", world.auction, [resource])
    options = {"unit": "MWh", "columns": {"timestamp": "Time"}}
    files = {"baseline": ("a.csv", data.as_csv(["Time"], []), options), "reporting": ("b.csv", b"x")}
    filing.calculate_with(draft, "metered", resource, by=world.a.preparer, files=files)
    assert read_as(Dossier.of_draft(draft).workings[0].record) == [
        ("a.csv", ["unit “MWh”", "timestamp from the column “Time”"])
    ]


def test_a_result_of_the_first_engine_is_read_by_its_words():
    plot = {"kind": "plot", "title": "Future capacity of St. Ann's", "x_label": "", "y_label": "", "traces": []}
    stored = {"method": "x", "steps": [{"label": "Its relative precision", "value": 0.05}], "charts": [plot]}
    first = Result.model_validate(stored | {"engine_version": "1"})
    assert (worked(first.steps)[0].value, first.charts[0].subject) == ("5.00%", ("future_capacity", "St. Ann's"))
    assert worked(Result.model_validate(stored).steps)[0].value == "0.05"
