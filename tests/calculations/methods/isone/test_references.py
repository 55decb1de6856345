from datetime import date, timedelta

from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.methods.isone.references import ages_on
from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.rules import Rules

RULES = Rules(rulebook("isone"))


@settings(derandomize=True, max_examples=50)
@given(st.dates(date(1990, 1, 1), date(2100, 1, 1)) | st.just(date(2020, 2, 29)))
def test_a_document_ages_on_the_first_day_after_its_fifth_anniversary(published):
    aged, anniversary = ages_on(published, RULES), (published.year + 5, published.month, published.day)
    assert (aged - timedelta(days=1)).timetuple()[:3] <= anniversary < aged.timetuple()[:3]
