import re

import pytest

from calculations.methods import load_method
from calculations.rulebooks.loader import rulebook

BOOK = rulebook("isone")


@pytest.mark.parametrize("offer", BOOK.methods.values(), ids=BOOK.methods)
def test_an_offer_gives_its_method_all_that_it_needs_and_nothing_else(offer):
    fields = load_method(offer.method).inputs.model_fields
    always = {*offer.supplied, *offer.fixed, *(question.key for question in offer.inputs if question.required)}
    assert always | {question.key for question in offer.inputs} <= set(fields)
    assert {name for name, field in fields.items() if field.is_required()} <= always


@pytest.mark.parametrize("kind", BOOK.kinds.values(), ids=BOOK.kinds)
def test_a_question_depends_only_on_an_earlier_ones_possible_answers(kind):
    for section in kind.sections:
        answers = {}
        for question in section.questions:
            assert question.key not in answers
            assert all(set(wanted) <= answers[key] for key, wanted in question.when.items())
            answers[question.key] = set(question.choices) or {True, False}


def test_the_plan_covers_sections_2_to_17():
    cited = {int(re.search(r"§(\d+)", section.rule)[1]) for section in BOOK.kinds["plan"].sections}
    assert cited == set(range(2, 18))
