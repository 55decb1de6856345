import io
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from mvportal.demo.accounts import PASSWORD
from mvportal.demo.loading import example_files
from programmes.coned_nws.demo import summer  # noqa: F401

pytestmark = pytest.mark.scenes(50)

REST = "school-august-september.csv"
# Adjusted factors of 0.88375 − 0.01625, 0.81 − 0.09, 340/333 and 1.01, on $2,000 × 500 kW × 5%; less 150 kWh × $2.50.
PAYMENT = "$44,856.51"


def test_a_battery_goes_from_an_upload_to_its_statement(visit):
    page = visit("officer")
    page.get_by_role("link", name="Non-wires", exact=True).click()
    page.get_by_role("row").filter(has_text="School battery").filter(has_text="Draft").get_by_role("link").click()
    expect(page.get_by_role("heading", name="The season so far, through July 31")).to_be_visible()

    upload = {"name": REST, "mimeType": "text/csv", "buffer": example_files()[REST].make()}
    page.locator("#id_meter").set_input_files(upload)
    page.get_by_role("button", name="Upload").click()
    expect(page.get_by_role("row", name="Payable to the participant")).to_contain_text(PAYMENT)
    expect(page.locator(".charts figure")).to_have_count(5)

    page.get_by_role("link", name="Go to the task list").click()
    season = page.url
    page.locator(".tasks").get_by_role("link", name="School battery", exact=True).click()
    page.get_by_role("button", name="Save", exact=True).click()
    page.get_by_role("link", name="Check your answers").click()
    page.get_by_role("button", name="Continue to certify").click()
    for box in page.locator("#certification").get_by_role("checkbox").all():
        box.check()
    page.locator("#id_password").fill(PASSWORD)
    page.get_by_role("button", name="Certify and submit").click()
    page.wait_for_url(re.compile("/revisions/1/"))

    utility = visit("reviewer-nws")
    utility.get_by_role("link", name="School battery, summer").click()
    utility.get_by_role("link", name="Decide", exact=True).click()
    utility.locator("input[name=outcome][value=approved]").check()
    utility.get_by_role("button", name="Record the decision").click()

    page.goto(season)
    expect(page.get_by_role("heading", name="Approved statement")).to_be_visible()
    link = page.get_by_role("link", name="Evaluation report")
    pdf = page.request.get(link.get_attribute("href")).body()
    text = " ".join(" ".join(sheet.extract_text().split()) for sheet in PdfReader(io.BytesIO(pdf)).pages)
    assert PAYMENT in text
    assert "17:00 (252.5" in text
