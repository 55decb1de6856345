import pytest
import time_machine

from mvportal.demo.loading import example_files, load
from programmes.isone.demo import accounts
from programmes.isone.models import Audit
from programmes.isone.months.acceptance import waiting_for
from programmes.isone.plans import precision
from submissions.checks import findings_for
from submissions.dossiers import Dossier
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


def test_months_under_options_b_c_and_d_are_held_to_their_plans(db):
    with time_machine.travel("2026-08-20 12:00Z"):
        load(lambda line: None, only=["90"])
        plan, town, pumps = (
            Dossier.of_revision(Submission.objects.get(title__startswith=title, kind_key=kind).revision)
            for title, kind in (("Town", "plan"), ("Town", "monthly"), ("Pumping", "monthly"))
        )
        assert len(precision.of_evidence(plan)) >= 2
        assert all(each.meets for each in precision.of_resources(plan))
        [departure] = [each.message for each in findings_for(town) if each.code == "method_not_planned"]
        assert "is reported under Option D, and its plan names Option A, Option B and Option C" in departure
        assert "method_not_planned" not in {each.code for each in findings_for(pumps)}
        assert pumps.lines[0].figures[0].calculated == pytest.approx(0.42, rel=0.02)
        owners = {row["asset"] for each in town.workings for row in each.result.values.get("assets", [])}
        assert owners == {"Stores and small sites", "Town hall", "Library"}
