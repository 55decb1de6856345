import pytest
import time_machine

from mvportal.demo.loading import example_files, load
from programmes.isone.demo import accounts
from programmes.isone.models import Audit
from programmes.isone.months.acceptance import waiting_for
from submissions.due import due_for
from submissions.models import Submission

pytestmark = pytest.mark.once


def test_the_scene_loads_as_a_new_period_starts_and_leaves_a_month_to_file(db):
    with time_machine.travel("2027-06-01 04:30Z"):
        load(lambda line: None, only=["30"])
        provider = Submission.objects.filter(title="Cold storage").get().organisation
        assert any(due.about == "Cold storage" and "waiver" in due.deadline.reckoning for due in due_for(provider))
        assert waiting_for(accounts.reviewer()).exists()
        assert set(Audit.objects.values_list("state", flat=True)) == {"completed", "requested"}
        assert example_files()["isone-load-reduction.csv"].make().startswith(b"interval_start,kwh")
