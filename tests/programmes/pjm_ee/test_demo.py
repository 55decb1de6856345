from datetime import datetime

import pytest
import time_machine

from calculations.calendars.eastern import EASTERN
from mvportal import clock
from mvportal.demo.loading import load
from mvportal.history.models import Event
from programmes.pjm_ee.demo.lifecycle import SECOND_REPORT
from programmes.pjm_ee.models import FinalValue, Referral, Relief, Replacement
from submissions.models import Submission

pytestmark = pytest.mark.once


def test_the_scene_loads_on_the_day_after_the_reports_deadline(db):
    with time_machine.travel(datetime(2031, 5, 10, 8, tzinfo=EASTERN)):
        load(lambda line: None, only=["20"])
        assert Event.objects.latest("at").at <= clock.now()
    assert sorted(FinalValue.objects.values_list("source", flat=True)) == ["report", "report", "zeroed", "zeroed"]
    assert "was completed on" in FinalValue.objects.get(resource__name="DOM hotels, early part").reason
    assert sorted(Referral.objects.values_list("answer", flat=True)) == ["", "denied"]
    assert (Relief.objects.count(), Replacement.objects.count()) == (1, 1)
    assert Submission.objects.get(title=SECOND_REPORT).is_draft
    assert Submission.objects.get(title="Hotels completed early", kind_key__endswith="plan").has_approval
