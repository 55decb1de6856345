"""The shortfall and the deficiency charge that follow from a resource's values."""

from collections.abc import Iterator

from calculations.rulebooks.kinds import DOLLARS
from programmes.pjm_ee.compliance.standings import Ledger
from programmes.pjm_ee.models import Replacement
from programmes.pjm_ee.programme import MW, PROGRAMME
from reviews.values.hooks import Consequence
from reviews.values.selectors import ValuesInForce
from submissions.occasions import Occasion


def deficiencies(values: ValuesInForce) -> Iterator[Consequence]:
    for standing in Ledger(values=values):
        for position in (each for each in standing.positions if each.committed_mw):
            yield Consequence(
                standing.resource,
                Occasion(PROGRAMME, standing.year),
                Replacement.Period(position.period).label,
                shortfall=MW.rounded_up(position.shortfall_mw),
                charge=None if position.charge is None else DOLLARS.rounded(position.charge),
            )
