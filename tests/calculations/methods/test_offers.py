import pytest

from calculations.methods import load_method
from calculations.rulebooks.loader import rulebook

OFFERS = rulebook("pjm-ee").methods


@pytest.mark.parametrize("offer", OFFERS.values(), ids=OFFERS)
def test_a_form_asks_for_what_its_method_takes(offer):
    fields = load_method(offer.method).inputs.model_fields
    given = {*offer.supplied, *offer.fixed}
    assert given | {question.key.split(".")[0] for question in offer.inputs} <= set(fields)
    always = given | {question.key.split(".")[0] for question in offer.inputs if question.required}
    assert {name for name, field in fields.items() if field.is_required()} <= always
