"""The main job, in a browser, with real workers."""

import io
import re
import zipfile

import openpyxl
import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.demo.accounts import PASSWORD
from programmes.pjm_ee.demo.accounts import plan_answers
from submissions.demo import data
from tests.reference import reference_file
from tests.served.acts import certify, click, downloaded, follow, open_workbench, type_answers, upload

pytestmark = pytest.mark.scenes(10)

PERIOD = DeliveryYear.holding(clock.today()) + 2


def start_plan(page, title, resources):
    for name, zone in resources.items():
        click(page, "Resources", "link")
        page.locator("a[href*='/resources/new/'][href$='/pjm-ee/']").click()
        page.get_by_label("Name").fill(name)
        page.get_by_label("Zone or sub-zone").select_option(zone)
        page.get_by_label("Installation period").select_option(str(PERIOD))
        click(page, "Save")
    click(page, "Home", "link")
    follow(page, "Start a submission")
    follow(page, "Initial M&V Plan")
    page.get_by_label("Name of the project").fill(title)
    page.get_by_label(f"{PERIOD + 1} Base Residual Auction").check()
    for name in resources:
        page.get_by_label(name).check()
    click(page, "Start the draft")
    address = page.url
    follow(page, "Notice of intent")
    while "/sections/" in page.url:
        here = page.url
        page.wait_for_load_state()
        for key, value in plan_answers(PERIOD).get(here.split("/")[-2], {}).items():
            if page.locator(f"#field-{key}").is_visible():  # Some are asked only after certain answers.
                type_answers(page, {key: value})
        click(page, "Save and continue")
        expect(page).not_to_have_url(here)
    return address


def add_meters(page, resource, before, after, clock_of_files=""):
    follow(page, "Add a calculation")
    page.get_by_label(re.compile("^ ?Meters, before and after")).check()
    page.get_by_label("For which resource?").select_option(label=resource)
    click(page, "Continue")
    for slot, content in (("baseline", before), ("reporting", after)):
        upload(page.locator(f"#id_{slot}"), f"{slot}.csv", content)
        page.locator(f"#id_{slot}-clock").select_option(clock_of_files)
    click(page, "Save and calculate")
    expect(page.locator("#result")).to_contain_text("Steps")
    follow(page, "Back to the task list")


def claim(page, resource, **values):
    page.get_by_role("link", name=resource, exact=True).click()
    type_answers(page, {"life_ends": f"{PERIOD.first + 9}-05-31", "annual_mwh": 400, **values})
    click(page, "Save")


def filled_in(workbook, quantity):
    """One measure in the row that the workbook has ready for the first resource."""
    book = openpyxl.load_workbook(io.BytesIO(workbook))
    sheet = book["Measures"]
    header = next(row for row in sheet.iter_rows(max_row=10) if row[0].value == "Resource")
    row = next(row for row in sheet.iter_rows(min_row=header[0].row + 1) if row[0].value == "Library lamps")
    cells = {title.value: cell for title, cell in zip(header, row, strict=True)}
    wanted = {"Measure": "LED troffer", "Quantity": quantity, "Baseline kW": 0.09, "Installed kW": 0.04}
    for label, value in (wanted | {"Summer coincidence factor": 0.8, "Winter coincidence factor": 0.5}).items():
        cells[label].value = value
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def text_of(pdf):
    return " ".join(" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages)


def test_a_plan_goes_from_upload_to_decision_and_audit_package(visit, portal, tmp_path):
    preparer = visit("preparer")
    address = start_plan(preparer, "Museums", {"Library lamps": "PECO", "Library meters": "BGE"})

    follow(preparer, "Add a calculation")
    preparer.get_by_label("Nominated EE Value workbook").check()
    click(preparer, "Continue")
    workbook = downloaded(preparer, "Download the workbook")
    upload(preparer.locator("#id_measures"), "values.xlsx", filled_in(workbook, "many"))
    click(preparer, "Save and calculate")
    expect(preparer.locator("#result")).to_contain_text(re.compile(r"many.*values\.xlsx.*row \d", re.S))
    upload(preparer.locator("#id_measures"), "values-2.xlsx", filled_in(workbook, 10_000))
    click(preparer, "Save and calculate")
    expect(preparer.locator("#result")).to_contain_text("400.00 kW")
    follow(preparer, "Back to the task list")
    add_meters(preparer, "Library meters", data.meter_csv(2022), data.meter_csv(2023, retrofitted=True))
    claim(preparer, "Library lamps", nominated_mw="0.450")
    claim(preparer, "Library meters")
    follow(preparer, "Check your answers")
    expect(preparer.get_by_text("0.450 MW, is above the calculated 0.400 MW")).to_be_visible()
    click(preparer, "Send for certification")

    officer = visit("officer")
    officer.goto(address)
    follow(officer, "Read and certify")
    certify(officer, "not my password")
    expect(officer.locator(".error-summary")).to_be_focused()
    certify(officer, PASSWORD)
    expect(officer.get_by_text("Decision due", exact=True)).to_be_visible()
    assert "Officer A, Vice President" in text_of(downloaded(officer, "Officer Certification Form"))

    reviewer = visit("reviewer")
    open_workbench(reviewer, "Museums")
    click(reviewer, "Start the review")
    metering = reviewer.locator("#part-metering")
    metering.get_by_label("Note").fill("Say who calibrates the meters.")
    click(metering, "Not adequate")
    expect(metering.locator("summary")).to_contain_text("Not adequate")
    click(reviewer, "Decide", "link")
    reviewer.get_by_label("Deny").check()
    click(reviewer, "Record the decision")
    expect(reviewer.get_by_role("heading", level=1)).to_contain_text("Denied")

    officer.goto(address)
    click(officer, "Start a correction")
    click(officer, "Metering plan", "link")
    expect(officer.get_by_text("Say who calibrates the meters.")).to_be_visible()
    type_answers(officer, {"who": "An accredited laboratory calibrates them each year."})
    click(officer, "Save and go to the task list")
    follow(officer, "Check your answers")
    click(officer, "Continue to certify")
    certify(officer, PASSWORD)
    expect(officer.get_by_role("heading", level=1)).to_contain_text("revision 2")

    reviewer.reload()
    click(reviewer, "Decide", "link")
    reviewer.get_by_label("Approve reduced values").check()
    reviewer.get_by_label("Reason").fill("The workbook supports 0.400 MW.")
    reviewer.get_by_role("button", name="Record the decision").dblclick()
    expect(reviewer.get_by_role("heading", level=1)).to_contain_text("Approved, reduced")
    letter = text_of(downloaded(reviewer, "Decision letter"))
    assert "Nominated EE Value 0.450 MW 0.400 MW 0.400 MW" in letter
    assert "An accredited laboratory" in text_of(downloaded(reviewer, "Initial M&V Plan"))
    click(reviewer, "Open")

    auditor = visit("auditor")
    auditor.goto("/records/")
    follow(auditor, "Museums, revision 2")
    click(auditor, "Build the audit package")
    package = tmp_path / "package.zip"
    package.write_bytes(downloaded(auditor, "Download the audit package"))
    assert any(name.endswith("/values-2.xlsx") for name in zipfile.ZipFile(package).namelist())
    verified = portal.run("verify", package)
    assert verified.returncode == 0, verified.stdout


def test_a_real_building_shows_its_reduction_on_the_workbench(visit):
    before, after = (reference_file(f"buildings/b2_{year}.csv").read_bytes() for year in (2017, 2018))
    officer = visit("officer")
    start_plan(officer, "University building", {"Building 2": "PECO"})
    add_meters(officer, "Building 2", before, after, "Etc/GMT+5")
    claim(officer, "Building 2")
    follow(officer, "Check your answers")
    click(officer, "Continue to certify")
    certify(officer, PASSWORD)
    expect(officer.get_by_role("heading", name="Receipt")).to_be_visible()

    reviewer = visit("reviewer")
    open_workbench(reviewer, "University building")
    expect(reviewer.locator(".figures")).to_contain_text("24.35 kW in summer, 67.55 kW in winter")
    expect(reviewer.locator(".charts svg").first).to_be_visible()
