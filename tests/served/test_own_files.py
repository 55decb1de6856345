"""A provider's own files, none of them edited, to an approved plan whose package verifies."""

import os
import re

import pytest
from playwright.sync_api import expect

from mvportal.demo.accounts import PASSWORD
from submissions.demo import data
from tests.reference import reference_file
from tests.served import own_files
from tests.served.acts import certify, click, downloaded, follow, open_workbench, upload
from tests.served.test_plan import PERIOD, add_meters, claim, start_plan, text_of

pytestmark = [pytest.mark.scenes(10), pytest.mark.once]

TITLE = "Tracked portfolio"
RESOURCES = {"Tracked east": "PECO", "Tracked south": "BGE", "Tracked campus": "PPL"}
REASON = "It was taped to an exit sign."


def upload_table(field, name, table):
    upload(field, name, table.to_csv(index=False).encode())


def add_calculation(page, label):
    follow(page, "Add a calculation")
    page.get_by_label(re.compile(f"^ ?{label}")).check()
    click(page, "Continue")


def publish_library(page):
    page.goto("/libraries/")
    follow(page, "Start a library")
    page.get_by_label("Name").fill("Program manual")
    upload_table(page.get_by_label("Table of deemed values"), "TRM export.csv", own_files.library(PERIOD))
    click(page, "Read the table")
    click(page, "Publish as version 1")


def map_tracker(page):
    add_calculation(page, "Nominated EE Value workbook")
    upload_table(page.locator("#id_measures"), "Tracker export.csv", own_files.tracker(PERIOD))
    click(page, "Save and calculate")
    follow(page, "Choose a library")
    page.get_by_label("Program manual").check()
    click(page, "Save and calculate")
    follow(page, "the columns of Tracker export.csv")
    page.get_by_label("EM&V Adj").select_option("realization_rate")
    expect(page.locator("#preview")).to_contain_text(re.compile("50,000.*EM&V Adj", re.S))
    click(page, "Save and calculate")
    follow(page, "Back to the task list")


def add_study(page):
    add_calculation(page, "Logger study")
    upload(page.locator("#id_logs"), "Summer study.zip", own_files.loggers())
    upload_table(page.locator("#id_sample"), "Sites.csv", own_files.sites())
    click(page, "Save and calculate")
    expect(page.locator("#result")).to_contain_text("60 of 60")
    stuck = page.locator(".loggers tr", has_text="May be stuck")
    expect(stuck).to_contain_text(own_files.STUCK)
    stuck.get_by_role("link").click()
    page.get_by_label("Reason for leaving it out").fill(REASON)
    click(page, "Save and calculate")
    expect(page.locator("#result .readout").first).to_contain_text(
        re.compile(f"{own_files.study_factor():.3f}.*59 of 60", re.S)
    )
    follow(page, "Choose the measures")
    for name in own_files.STUDIED:
        page.get_by_label(name).check()
    click(page, "Save and calculate")
    follow(page, "Back to the task list")


def meter_files():
    if os.environ.get("MVPORTAL_REFERENCE_DATA"):
        return *(reference_file(f"buildings/b2_{year}.csv").read_bytes() for year in (2017, 2018)), "Etc/GMT+5"
    return data.meter_csv(2022), data.meter_csv(2023, retrofitted=True), ""


def test_a_tracker_a_library_loggers_and_meters_become_a_package_that_verifies(visit, portal, tmp_path):
    officer = visit("officer")
    publish_library(officer)
    start_plan(officer, TITLE, RESOURCES)
    map_tracker(officer)
    add_study(officer)
    add_meters(officer, "Tracked campus", *meter_files())
    follow(officer, "Nominated EE Value workbook")
    expect(officer.locator("#result")).to_contain_text("The logger study gives the summer coincidence factor")
    follow(officer, "Back to the task list")
    for name in RESOURCES:
        claim(officer, name)
    follow(officer, "Check your answers")
    click(officer, "Continue to certify")
    certify(officer, PASSWORD)
    expect(officer.get_by_role("heading", name="Receipt")).to_be_visible()

    reviewer = visit("reviewer")
    open_workbench(reviewer, TITLE)
    for kw in own_files.summer_kw(PERIOD):
        expect(reviewer.locator(".figures")).to_contain_text(f"{kw:,.2f} kW")
    expect(reviewer.get_by_text(f"The reason given: {REASON}").first).to_be_visible()
    click(reviewer, "Start the review")
    click(reviewer, "Decide", "link")
    reviewer.get_by_label("Approve as claimed").check()
    click(reviewer, "Record the decision")
    expect(reviewer.get_by_role("heading", level=1)).to_contain_text("Approved")
    assert REASON in text_of(downloaded(reviewer, "Initial M&V Plan"))
    click(reviewer, "Open")

    auditor = visit("auditor")
    auditor.goto("/records/")
    follow(auditor, TITLE)
    click(auditor, "Build the audit package")
    package = tmp_path / "package.zip"
    package.write_bytes(downloaded(auditor, "Download the audit package"))
    verified = portal.run("verify", package)
    assert verified.returncode == 0, verified.stdout
