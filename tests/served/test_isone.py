"""New England in a browser: a plan, a month and its revision, then an audit."""

import pytest
from playwright.sync_api import expect

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.demo.accounts import PASSWORD
from programmes.isone.demo import data
from programmes.isone.demo.accounts import plan_answers, written
from programmes.isone.demo.scenario import settled_month
from tests.served.acts import certify, click, follow, open_workbench, type_answers, upload

pytestmark = pytest.mark.scenes(30)

NAME = "Brewery engine"
MONTH = settled_month(clock.today())


def answer(page, answers):
    """As `type_answers`, but also for a single choice, and for a yes or no in a table."""
    for key, value in answers.items():
        if isinstance(value, str) and (radio := page.locator(f"#field-{key} [type=radio]")).count():
            radio.and_(page.locator(f"[value='{value}']")).check()
        elif isinstance(value, list) and isinstance(value[0], dict):
            type_answers(page, {key: [{column: str(cell) for column, cell in row.items()} for row in value]})
        else:
            type_answers(page, {key: value})


def register(page):
    page.goto("/resources/")
    page.locator("a[href*='/resources/new/'][href$='/isone/']").click()
    page.get_by_label("Load zone").select_option("VT")
    kind = {"name": NAME, "resource_type": "on_peak", "measure_type": "generation"}
    answer(page, kind | {"nameplate_mw": 0.6, "delivery_points": "single", "net_supply_capable": False})
    click(page, "Save")
    open_record(page)
    follow(page, "Register an asset")
    site = {"address": "7 Malt Lane", "distribution_company": "Example Light and Power", "account": "70007"}
    answer(page, {"name": "Engine 1", "expected_kw": 500, "in_service_from": MONTH.first, **site})
    click(page, "Save")
    expect(page.get_by_text("Engine 1 is registered.")).to_be_visible()


def open_record(page):
    click(page, "New England", "link")
    click(page, NAME, "link")


def start(page, kind, title, occasion, answers):
    page.goto("/submissions/new/")
    page.locator(f"a[href$='/isone/{kind}/']").click()
    page.get_by_label("Name of the project").fill(title)
    page.get_by_label(occasion).check()
    page.get_by_label(NAME).check()
    page.get_by_label("Start from").select_option("")
    click(page, "Start the draft")
    address = page.url
    page.locator("a[href*='/sections/']").first.click()
    while "/sections/" in (here := page.url):
        answer(page, answers.get(section := here.split("/")[-2], {}))
        if section == "project":
            upload(page.locator("#id_uploads"), "estimate.txt", b"The maker's rating.")
        click(page, "Save and continue")
        expect(page).not_to_have_url(here)
    return address


def add_calculation(page, offer):
    follow(page, "Add a calculation")
    page.locator(f"[name=offer][value={offer}]").check()
    click(page, "Continue")


def calculate_and_submit(page, expected, **claim):
    click(page, "Save and calculate")
    expect(page.locator("#result")).to_contain_text(expected)
    follow(page, "Back to the task list")
    click(page, NAME, "link")
    answer(page, claim)
    click(page, "Save")
    follow(page, "Check your answers")
    page.locator("main form button").last.click()
    certify(page, PASSWORD)
    page.wait_for_url("**/revisions/**")


def approve(page, title, change=None):
    open_workbench(page, title)
    click(page, "Decide", "link")
    page.get_by_label("Approve as claimed").check()
    click(page, "Record the decision")
    if change:
        expect(page.get_by_role("row", name="Average output").last).to_contain_text(change)
        click(page, "Record the decision")
    expect(page.get_by_text("Decision recorded: approved.")).to_be_visible()


def output(kw):
    return data.meter_csv(data.steady(MONTH, kw, wobble=0))


def test_a_generator_goes_from_its_plan_through_a_revised_month_to_an_audit(visit):
    officer, iso, year = visit("officer"), visit("reviewer-isone"), DeliveryYear.holding(clock.today()) + 4
    register(officer)
    start(officer, "plan", "Brewery plan", f"{year} Forward", plan_answers("generation", "Provider A", MONTH.first))
    add_calculation(officer, "expected_generation")
    engine = {"name": "Engine 1", "summer_kw": 520, "winter_kw": 520, "parasitic_kw": 20, "availability": 90}
    answer(officer, {"facilities": [engine]})
    calculate_and_submit(officer, "450.00")
    approve(iso, "Brewery plan")
    iso.goto("/isone/waiting-assets/")
    click(iso, "Approve the selected assets")
    expect(iso.get_by_text("Approved: ")).to_be_visible()

    report = start(officer, "monthly", "Brewery month", MONTH.name, written("month"))
    add_calculation(officer, "month_generation")
    upload(officer.locator("#id_meter"), "engine.csv", output(500))
    answer(officer, {"low_kw": 0, "high_kw": 600})
    calculate_and_submit(officer, "540.00")
    approve(iso, "Brewery month")

    officer.goto(report)
    click(officer, "Start a revision")
    follow(officer, "Metered generation")
    upload(officer.locator("#id_meter"), "engine-corrected.csv", output(480))
    calculate_and_submit(officer, "518.40", performance_mw="0.480")
    approve(iso, "Brewery month", change="−0.020 MW")

    open_record(officer)
    follow(officer, "Request an audit")
    answer(officer, {"window_start": MONTH.first})
    click(officer, "Request an audit")
    expect(officer.get_by_text("The ISO approves or denies the request.")).to_be_visible()
    iso.goto(officer.url)
    click(iso, "Approve the request")
    follow(iso, "Record it as held")
    click(iso, "Record it as held")
    follow(iso, "Evaluate the month")
    upload(iso.locator("#id_meter"), "check-meter.csv", output(470))
    click(iso, "Evaluate the month")
    follow(iso, "Complete the audit")
    answer(iso, {"conclusion": "The check meter reads 10 kW lower.", "update_performance": True})
    click(iso, "Complete the audit")
    expect(iso.get_by_role("row", name="Average output")).to_contain_text("−0.010 MW")
    click(iso, "Complete the audit")
    expect(iso.get_by_role("heading", level=1)).to_contain_text("Completed")

    open_record(officer)
    expect(officer.get_by_role("row", name=f"{MONTH.name} Revision 2")).to_contain_text("0.470 MWUpdated from 0.480 MW")
