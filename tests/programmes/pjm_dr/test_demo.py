import pytest
import time_machine

from mvportal.demo.loading import example_files, load
from programmes.pjm_dr.demo.accounts import Provider
from programmes.pjm_dr.events.reports import reports
from programmes.pjm_dr.models import Dispatch
from programmes.pjm_dr.results import finished_calculation, rows_of
from submissions.due import due_for
from tests.programmes.pjm_dr.market import calculated, eastern, errors

pytestmark = pytest.mark.once


@pytest.mark.parametrize("now", ["2027-06-02T00:30", "2027-11-14T09:00"])
def test_the_scene_leaves_a_provider_its_next_steps_on_any_day(db, now):
    with time_machine.travel(eastern(now), tick=True):
        load(lambda line: None, only=["40"])
        a = Provider("A")
        assert {"letters", "notice", "report"} <= {due.key.partition(":")[0] for due in due_for(a.organisation)}
        [month] = {event.occasion for event in Dispatch.objects.filter(kind="event")}
        report = a.report(month, example_files()["pjm-dr-event-loads.csv"].make())
        assert errors(report) == set()
        assert calculated(report)["average_mw"] > 0

        filed = finished_calculation(reports().get(organisation=Provider("B").organisation).revision)
        rows = list(rows_of(filed, "registrations"))
        assert [row["comparison"] for row in rows if row["id"] == "arena"] == ["provider", "portal"]
        assert [float(row["average_kw"]) > 0 for row in rows if row["id"] == "depot"] == [True, False]
        assert [each.code for each in filed.result.findings].count("no_data") == 1
