"""A post-installation report, from the provider's draft to the resource's final values."""

import pytest
from playwright.sync_api import expect

from mvportal.demo.accounts import PASSWORD
from programmes.pjm_ee.demo.lifecycle import SECOND_REPORT
from tests.served.acts import certify, click, follow, open_workbench, type_answers

pytestmark = pytest.mark.scenes(20)


def test_a_report_is_filed_and_approved(visit):
    officer = visit("officer")
    follow(officer, SECOND_REPORT)
    follow(officer, "Verification and measurements")
    type_answers(officer, {"findings": "Every inspected unit is still in service."})
    click(officer, "Save and continue")
    expect(officer.get_by_role("heading", level=1)).to_contain_text("Activities completed")
    officer.goto(officer.url.split("sections/")[0] + "check/")
    follow(officer.get_by_role("listitem").filter(has_text="Say what accounts for it"), "PECO shops")
    type_answers(officer, {"increase_reason": "Six more shops joined after this year's plan was approved."})
    click(officer, "Save")
    expect(officer.get_by_role("heading", level=1)).to_contain_text(SECOND_REPORT)
    follow(officer, "Check your answers")
    expect(officer.get_by_role("heading", name="Exposure in")).to_be_visible()
    click(officer, "Continue to certify")
    certify(officer, PASSWORD)
    expect(officer.get_by_role("heading", name="Receipt")).to_be_visible()

    reviewer = visit("reviewer")
    open_workbench(reviewer, SECOND_REPORT)
    expect(reviewer.locator("#changes-followed ins", has_text="Every inspected unit")).to_be_visible()
    expect(reviewer.get_by_role("heading", name="Planned and installed")).to_be_visible()
    click(reviewer, "Decide", "link")
    reviewer.locator("[name=outcome][value=approved]").check()
    click(reviewer, "Record the decision")
    expect(reviewer.get_by_role("heading", level=1)).to_contain_text("Approved")

    for _ in range(90):  # A worker records the final values, and tells nobody.
        officer.goto("/resources/")
        follow(officer, "PECO shops")
        expect(officer.get_by_role("heading", name="Delivery years")).to_be_visible()
        if officer.get_by_role("rowheader", name="Final values").count() == 2:
            break
        officer.wait_for_timeout(1000)
    expect(officer.get_by_role("rowheader", name="Final values")).to_have_count(2)
