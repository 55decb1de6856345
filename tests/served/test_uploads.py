"""A provider's own tracking sheet, with faults, from the upload to a result."""

import re

import pytest
from playwright.sync_api import expect

from calculations.years import DeliveryYear
from mvportal import clock
from programmes.pjm_ee.demo import studies
from submissions.demo import data
from tests.served.acts import click, downloaded, follow, upload

pytestmark = [pytest.mark.scenes(10), pytest.mark.once]

PERIOD = DeliveryYear.holding(clock.today()) + 2
NAME = "Tracked lighting"


def start_draft(page):
    click(page, "Resources", "link")
    page.locator("a[href*='/resources/new/'][href$='/pjm-ee/']").click()
    page.get_by_label("Name").fill(NAME)
    page.get_by_label("Zone or sub-zone").select_option("PECO")
    page.get_by_label("Installation period").select_option(str(PERIOD))
    click(page, "Save")
    page.goto("/submissions/new/")
    follow(page, "Initial M&V Plan")
    page.get_by_label("Name of the project").fill(NAME)
    page.get_by_label(f"{PERIOD + 1} Base Residual Auction").check()
    page.get_by_label(NAME).check()
    click(page, "Start the draft")


def test_a_tracking_sheet_is_mapped_mended_and_calculated(visit):
    rows = data.measure_rows(NAME, "PECO", "PA", PERIOD, sites=3)
    rows = [row | {"quantity": 100, "baseline_kw": 3, "installed_kw": 1, "summer_cf": 0.5} for row in rows]
    rows[1]["quantity"] = "a hundred"
    page = visit("preparer")
    start_draft(page)
    follow(page, "Add a calculation")
    page.get_by_label(re.compile("Nominated EE Value workbook")).check()
    click(page, "Continue")
    upload(page.locator("#id_measures"), "tracking.csv", studies.tracking_sheet(rows))
    click(page, "Save and calculate")

    follow(page, "Answer the questions about tracking.csv")
    expect(page.locator("#field-columns-summer_cf")).to_contain_text("Suggested from its name")
    page.locator("#id_columns-resource").select_option(label="Programme line")
    page.locator("#id_columns-quantity").select_option(label="Fitted")
    click(page, "Save and read again")
    expect(page.locator("#reading .findings").first).to_contain_text(re.compile("a hundred.*row 3", re.S))

    copy = downloaded(page, "Download the table with a column of messages")
    assert copy.splitlines()[0].endswith(b",Messages")
    upload(page.get_by_label("Corrected file"), "mended.csv", copy.replace(b"a hundred", b"100"))
    click(page, "Upload and read again")
    follow(page, "see the result")
    expect(page.locator("#result")).to_contain_text("294.00 kW")
