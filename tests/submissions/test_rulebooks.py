"""Every name in every rulebook leads somewhere, and every form that it describes can be drawn."""

import pytest

from calculations.methods import load_method
from calculations.rulebooks.loader import rulebooks
from submissions.questions.forms import QuestionsForm, checked_answers

KINDS = {f"{key}:{name}": kind for key, book in rulebooks().items() for name, kind in book.kinds.items()}
OFFERS = {f"{key}:{name}": offer for key, book in rulebooks().items() for name, offer in book.methods.items()}


def assert_drawn(questions):
    assert QuestionsForm(questions, {}, 0).render().count('class="field') >= sum(not each.is_file for each in questions)
    checked_answers(questions, {each.key: each.default for each in questions if each.default is not None})
    assert {name for each in questions for name in each.when} <= {each.key for each in questions}


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_a_kind(kind):
    assert not kind.valuation or "parts" in load_method(kind.valuation).inputs.model_fields
    for questions in (kind.claim_questions, *(section.questions for section in kind.sections)):
        assert_drawn(questions)


@pytest.mark.parametrize("offer", OFFERS.values(), ids=OFFERS)
def test_a_method_on_offer(offer):
    given = {key.partition(".")[0] for key in (*offer.supplied, *offer.fixed, *(each.key for each in offer.inputs))}
    assert given <= set(load_method(offer.method).inputs.model_fields)
    assert_drawn(offer.inputs)
