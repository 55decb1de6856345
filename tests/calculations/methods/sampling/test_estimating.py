import pandas as pd
import pytest

from tests.calculations.methods.asking import ask, codes, refusal
from tests.reference import reference_file

SITES = pd.DataFrame({"size": ["a", "a", "a", "b", "b"], "kw": [1, 2, 6, 30, 50]})
BY_SIZE = {"measured": "kw", "stratum": "size"}


def test_the_ratio_agrees_with_the_r_survey_package(tmp_path):
    values = ask(
        tmp_path,
        "sample.estimate",
        sample=str(reference_file("samples/apistrat.csv")),
        columns={"measured": "api.stu", "claimed": "enroll", "stratum": "stype"},
        population={"E": 4421, "H": 755, "M": 1018},
        claimed_total=3811472,
        finite_correction="always",
    ).values
    assert (values["total"], values["standard_error"]) == pytest.approx((3190038, 29565.98), rel=1e-6)


@pytest.mark.parametrize(
    "population", [{"a": 300, "B": 10}, [{"stratum": "a", "population": 300}, {"stratum": "b", "population": 10}]]
)
def test_only_the_small_stratum_is_corrected(tmp_path, population):
    result = ask(tmp_path, "sample.estimate", sample=SITES, columns=BY_SIZE, population=population)
    assert result.values["total"] == 1300
    assert result.values["standard_error"] ** 2 == pytest.approx(300**2 * 7 / 3 + 10**2 * 0.8 * 200 / 2)
    assert codes(result) == {"weak_precision"}


def test_a_blank_is_a_lost_unit_and_text_is_a_fault(tmp_path):
    def estimate(cell):
        sample = SITES.astype(str).replace("6", cell)
        return ask(tmp_path, "sample.estimate", sample=sample, columns=BY_SIZE, population={"a": 300, "b": 10})

    assert (estimate("").values["total"], "units_lost" in codes(estimate(""))) == (850, True)
    assert "row 4" in refusal(estimate("six"))


def test_a_total_of_zero_has_no_precision(tmp_path):
    sample = pd.DataFrame({"kw": [-1, 1]})
    result = ask(tmp_path, "sample.estimate", sample=sample, columns={"measured": "kw"}, population=50)
    assert (result.values["precision"], "no_precision" in codes(result, "note")) == (None, True)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"population": {"a": 300}}, "stratum 'b'"),
        ({"population": {"a": 300, "b": 10, "c": 4}}, "stratum 'c'"),
        ({"population": 310}, "give a population for each"),
        ({"population": [{"stratum": "a", "count": 3}]}, "each row needs"),
        ({"claimed_total": 5}, "needs both"),
        ({"columns": {"measured": "watts", "stratum": "size"}}, "watts"),
    ],
)
def test_a_design_that_does_not_fit_the_sample_is_refused(tmp_path, inputs, words):
    request = {"sample": SITES, "columns": BY_SIZE, "population": {"a": 300, "b": 10}} | inputs
    assert words in refusal(ask(tmp_path, "sample.estimate", **request))


def test_an_accent_matches_in_either_encoding(tmp_path):
    sample = SITES.replace("a", "cafe\u0301")
    result = ask(tmp_path, "sample.estimate", sample=sample, columns=BY_SIZE, population={"Caf\xe9": 300, "b": 10})
    assert result.values["total"] == 1300
