import pytest
import time_machine

from mvportal.demo.loading import example_files, load
from programmes.pjm_dr.demo.accounts import Provider
from programmes.pjm_dr.models import Dispatch
from submissions.due import due_for
from tests.programmes.pjm_dr.market import calculated, eastern, errors

pytestmark = pytest.mark.once


@pytest.mark.parametrize("now", ["2027-06-02T00:30", "2027-11-14T09:00"])
def test_the_scene_leaves_a_provider_its_next_steps_on_any_day(db, now):
    with time_machine.travel(eastern(now), tick=True):
        load(lambda line: None, only=["40"])
        a = Provider("A")
        assert {"letters", "notice", "report"} <= {due.key.partition(":")[0] for due in due_for(a.organisation)}
        report = a.report(Dispatch.objects.get(kind="event").occasion, example_files()["pjm-dr-event-loads.csv"].make())
        assert errors(report) == set()
        assert calculated(report)["average_mw"] > 0
