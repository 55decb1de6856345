from datetime import datetime

import pytest
import time_machine

from calculations.calendars.eastern import EASTERN
from mvportal.demo.loading import load
from programmes.pjm_ee.final_values.selectors import finals
from reviews.audits.models import Outcome

pytestmark = pytest.mark.once


@pytest.mark.parametrize("today", [datetime(2028, 6, 1, 0, 0, 1), datetime(2029, 5, 31, 23, 0)])
def test_an_audit_before_june_sets_the_final_values_and_a_later_one_does_not(db, today):
    with time_machine.travel(today.replace(tzinfo=EASTERN)):
        load(lambda doing: None, ["70"])
    early, late = Outcome.objects.order_by("finalised_at")
    for outcome, source, effect in ((early, "audit", "are the final values"), (late, "report", "back to June 1, 2028")):
        standing = finals()[outcome.audit.resource_id, outcome.audit.year]
        assert standing.final.source == source
        assert list(standing.audited.capacity) == [figure.recorded for figure in outcome.annex.figures]
        assert effect in dict(outcome.annex.facts)["Effect"]
