"""A provider's own tracking sheet, with faults, from the upload to a result."""

import re

import pytest
from playwright.sync_api import expect

from calculations.years import DeliveryYear
from mvportal import clock
from programmes.pjm_ee.demo import studies
from submissions.demo import data
from tests.served.acts import click, downloaded, follow, upload
from tests.trackers import tracker

pytestmark = pytest.mark.scenes(10)

PERIOD = DeliveryYear.holding(clock.today()) + 2
NAME = "Tracked lighting"


def start_draft(page, name=NAME):
    click(page, "Resources", "link")
    page.locator("a[href*='/resources/new/'][href$='/pjm-ee/']").click()
    page.get_by_label("Name").fill(name)
    page.get_by_label("Zone or sub-zone").select_option("PECO")
    page.get_by_label("Installation period").select_option(str(PERIOD))
    click(page, "Save")
    page.goto("/submissions/new/")
    follow(page, "Initial M&V Plan")
    page.get_by_label("Name of the project").fill(name)
    page.get_by_label(f"{PERIOD + 1} Base Residual Auction").check()
    page.get_by_label(name).check()
    click(page, "Start the draft")
    follow(page, "Add a calculation")
    page.get_by_label(re.compile("Nominated EE Value workbook")).check()
    click(page, "Continue")


def test_a_tracking_sheet_is_mapped_mended_and_calculated(visit):
    rows = data.measure_rows(NAME, "PECO", "PA", PERIOD, sites=3)
    rows = [row | {"quantity": 100, "baseline_kw": 3, "installed_kw": 1, "summer_cf": 0.5} for row in rows]
    rows[1]["quantity"] = "a hundred"
    page = visit("preparer")
    start_draft(page)
    upload(page.locator("#id_measures"), "tracking.csv", studies.tracking_sheet(rows))
    click(page, "Save and calculate")

    follow(page, "Map the columns of tracking.csv")
    page.get_by_label("Fitted").select_option("quantity")
    expect(page.locator("#preview")).to_contain_text("a hundred")
    click(page, "Save and calculate")
    follow(page, "Fix tracking.csv")
    expect(page.locator("#reading .findings").first).to_contain_text(re.compile("a hundred.*row 3", re.S))

    copy = downloaded(page, "Download the table with a column of messages")
    assert copy.splitlines()[0].endswith(b",Messages")
    upload(page.get_by_label("Corrected file"), "mended.csv", copy.replace(b"a hundred", b"100"))
    click(page, "Upload and read again")
    follow(page, "see the result")
    expect(page.locator("#result")).to_contain_text("294.00 kW")


def test_a_tracker_is_mapped_once_with_its_total_in_view(visit):
    content, summer_kw = tracker(200, ["PECO Zone"], PERIOD.start)
    page = visit("preparer")
    start_draft(page, "Program database")
    upload(page.locator("#id_measures"), "export.csv", content)
    click(page, "Save and calculate")
    follow(page, "Map the columns of export.csv")
    expect(page.locator(".questions .field")).to_have_count(2)
    page.get_by_label("What is “NTG”?").select_option(label="Not used")
    page.get_by_label("The whole row").check()
    expect(page.locator("#preview")).to_contain_text(f"{summer_kw:,.3f}")
    expect(page.locator("#preview")).to_contain_text("Summer kW = Gross_kW × CF_Sum × ISR_Pct × RR_kW_Summer")
    page.set_viewport_size({"width": 360, "height": 740})
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    click(page, "Save and calculate")
    expect(page.locator("#result")).to_contain_text(f"{summer_kw:,.2f} kW")

    content, summer_kw = tracker(210, ["PECO Zone"], PERIOD.start, seed=1)
    page.get_by_label("Remove export.csv").check()
    click(page, "Save and calculate")
    upload(page.locator("#id_measures"), "next month.csv", content)
    click(page, "Save and calculate")
    expect(page.locator("#result")).to_contain_text("It is read with your saved mapping “export”.")
    expect(page.locator("#result")).to_contain_text(f"{summer_kw:,.2f} kW")
