"""A release's audit packages, under today's engine and under later ones."""

import json
import re
from pathlib import Path

import pytest

from calculations.corrections import Correction
from calculations.methods import load_method
from calculations.records.packages.differences import difference, table_difference
from calculations.records.packages.verifying import verify
from mvportal.cli import main
from tests.reviews.packages.support import edited, members_of, signed_again, verified
from tests.upgrading import listing, valuation_lowered

HERE = Path(__file__).parent
PLAN = HERE / "89eef69/packages/pjm-ee-initial-plan.zip"
VALUATION = Correction(version="2", methods=["pjm.plan_value"], wrong="A plan's value was a ninth too high.")
TABLES = Correction(version="2", reads=["table"], wrong="Half of each workbook was read twice.")
WEATHER = Correction(version="2", reads=["weather"], wrong="Dew points were read as temperatures.")


@pytest.fixture
def change_stipulated(monkeypatch):
    def change(edit):
        real = load_method("stipulated")
        changed = {"stipulated": real._replace(function=lambda inputs, run: edit(real.function(inputs, run), run))}
        monkeypatch.setattr("calculations.engine.load_method", lambda name: changed.get(name) or load_method(name))

    return change


def halved(values, run):
    return values | {"resources": [row | {"summer_kw": row["summer_kw"] / 2} for row in values["resources"]]}


@pytest.mark.parametrize("package", sorted(HERE.glob("*/packages/*.zip")), ids=lambda path: path.stem)
def test_each_is_reproduced_or_falls_under_a_correction(package):
    report = verify(package)
    assert report.verified or report.corrected_since, report.as_text()


def test_a_corrected_valuation_is_told_with_both_figures_and_the_release(capsys):
    with valuation_lowered(), listing(VALUATION, WEATHER):
        assert main(["verify", str(PLAN), "--json"]) == 1
        report = json.loads(capsys.readouterr().out)
        text = verify(PLAN).as_text()

    assert (report["verified"], report["corrected_since"]) == (False, True)
    comparison = report["comparisons"][0]
    row = dict(zip(comparison["columns"], comparison["rows"][0], strict=True))
    then, now = (float(row[name].split()[0]) for name in ("Calculated then", "Recomputed"))
    assert now == pytest.approx(0.9 * then, abs=0.001)
    assert "release 89eef69" in text
    assert VALUATION.wrong in text
    assert WEATHER.wrong not in text


def test_a_corrected_reader_covers_the_valuation_that_follows_from_it(change_stipulated):
    change_stipulated(halved)
    with listing(TABLES):
        assert verify(PLAN).corrected_since


def test_a_difference_that_no_correction_covers_fails(change_stipulated):
    with valuation_lowered(), listing(TABLES):
        assert not verify(PLAN).corrected_since
    change_stipulated(halved)
    with listing(VALUATION, WEATHER):
        report = verify(PLAN)
    assert not report.corrected_since
    assert report.as_text().endswith("The package FAILED verification.")


def test_new_values_steps_tables_and_parameters_fail_nothing(change_stipulated):
    def grown(values, run):
        run.step("A new step", run.rules("pjm-ee")["study_within_years"])
        run.tables["measures"] = run.tables["measures"].assign(new_column=1)
        run.tables["new_table"] = run.tables["measures"]
        return values | {"new_value": 1, "resources": [row | {"new_kw": 2} for row in values["resources"]]}

    change_stipulated(grown)
    with listing():
        assert verify(PLAN).verified


def test_wording_is_not_compared_and_names_are():
    assert not difference({"days": [{"reason": "A holiday"}]}, {"days": [{"reason": "It is a holiday."}]})
    assert not table_difference(["eastern,kw", "24 June 2026,1.5"], ["eastern,kw", '"June 24, 2026",1.5'])
    assert difference({"resource": "PECO shops"}, {"resource": "PECO stores"})
    assert difference({"reason": "A holiday"}, {})


def doubled(values, key):
    values[key] *= 2


@pytest.mark.parametrize(
    ("ending", "change"),
    [
        (r"calculations/\d+.result.json", lambda it: doubled(it["values"]["resources"][0], "summer_kw")),
        (r".*-resource-\d+.result.json", lambda it: doubled(it["values"], "summer_kw")),
        (r".*-resource-\d+.request.json", lambda it: doubled(it["parts"][0], "summer_kw")),
        (r".*/decisions.json", lambda it: doubled(it[0]["values"][0], "calculated")),
    ],
)
def test_no_correction_excuses_a_record_that_was_altered(tmp_path, ending, change):
    members = members_of(PLAN)
    altered = edited(members, next(name for name in members if re.fullmatch(ending, name)), change)
    with valuation_lowered(), listing(VALUATION, TABLES):
        reports = [verified(each, tmp_path) for each in (altered, signed_again(altered))]
    assert [(report.verified, report.corrected_since) for report in reports] == [(False, False)] * 2
