import pytest

from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.questions import Question
from mvportal.refusals import Refusal
from submissions.questions.forms import QuestionsForm, checked_answers


def read(typed, unit="", type="number"):
    return checked_answers([Question(key="n", label="N", type=type, unit=unit)], {"n": typed})["n"]


@pytest.mark.parametrize(
    ("typed", "unit", "number"),
    [
        ("$12,990.00", "$", "12990.00"),
        ("−$ 1,200", "$/kW", "-1200"),
        ("1,520", "kW", "1520"),
        (" 1,520,000.5 kW", "kW", "1520000.5"),
        ("1.520", "MW", "1.520"),
    ],
)
def test_a_number_is_read_as_an_american_writes_it(typed, unit, number):
    assert read(typed, unit) == number


@pytest.mark.parametrize("typed", ["1,5", "0,520", "1,5200", "15,20.5", "1.520,5", "$15", "15 kW", "MW", "8%"])
def test_another_comma_or_unit_is_refused(typed):
    with pytest.raises(Refusal, match="Enter a number"):
        read(typed, "MW")


def test_an_answer_that_a_check_needs_is_not_called_optional():
    bias = next(each for each in rulebook("pjm-ee").kinds["initial-plan"].sections if each.key == "bias")
    page = QuestionsForm(bias.questions, {}, 0).render()
    assert "(needed in a plan that samples)" in page
    assert "(optional)" not in page
