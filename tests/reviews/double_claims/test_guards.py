from decimal import Decimal

import pytest

from calculations.rulebooks.loader import rulebook
from reviews.double_claims.guards import left_of
from reviews.double_claims.selectors import Stake
from submissions.dossiers import Figure, ResourceValues


@pytest.mark.parametrize(
    ("winter_kw", "calculated", "lost", "left"),
    [
        (8000, (10, 8), (1, 1), ("9", "7")),
        (8000, (9, 7), (1, 1), ("8.1", "6.125")),
        (12000, (10, 10), (0, 1), (None, "11")),
        (12000, (9, 9), (2, 1), ("7.2", "7.2")),
        (8000, (10, 8), (3, 0), ("7", "7")),
    ],
)
def test_what_is_left_keeps_each_seasons_reduction_for_precision(winter_kw, calculated, lost, left):
    specs = rulebook("pjm-ee").kinds["initial-report"].claimed_values
    figures = [Figure(spec, Decimal(mw), mw) for spec, mw in zip(specs, calculated, strict=True)]
    found = left_of(
        ResourceValues(None, [{"summer_kw": 10_000, "winter_kw": winter_kw}], None, figures), Stake(1, *lost)
    )
    assert [found.get(spec.key) for spec in specs] == [mw and Decimal(mw) for mw in left]
