import openpyxl
import pytest
from playwright.sync_api import expect

from tests.served.test_audit import downloaded

pytestmark = pytest.mark.scenes(72)


def find_no_contract_where_none_is_named(path):
    book = openpyxl.load_workbook(path)
    sheet = book["Field sheet"]
    at = {cell.value: cell.column - 1 for cell in sheet[4]}
    for row in sheet.iter_rows(min_row=5):
        row[at["Found quantity"]].value = row[at["Claimed quantity"]].value
        row[at["Contract seen"]].value = "Yes" if row[at["Rights document"]].value.startswith("Agreement") else "No"
    book.save(path)


def test_an_auditor_goes_from_the_year_through_a_sample_to_a_bundle_that_verifies(visit, portal, tmp_path):
    page = visit("monitor")
    page.get_by_role("link", name="Years", exact=True).click()
    page.locator(".tallies a").first.click()
    year = page.url
    page.get_by_role("row", name="PSEG retail lighting").locator("a[href$='lacking=rights']").click()
    expect(page.get_by_text("12 rows with")).to_be_visible()

    page.goto(year)
    page.get_by_role("link", name="Draw a sample").click()
    page.get_by_label("Seed").fill("agreed with the operator")
    page.get_by_label("Draws").fill("200")
    page.get_by_role("button", name="Draw a sample").click()
    find_no_contract_where_none_is_named(sheet := downloaded(page, "Download the field sheet", tmp_path / "sheet.xlsx"))
    page.get_by_label("Filled-in field sheet").set_input_files(sheet)
    page.get_by_role("button", name="Upload what was found").click()
    lead = page.get_by_role("row", name="PSEG retail lighting")
    expect(lead).to_contain_text("No valid contract")
    lead.get_by_role("link", name="AUD-").click()
    expect(page.get_by_text("The claim fails").first).to_be_visible()

    page.goto(year)
    page.get_by_role("button", name="Build a redacted one").click()
    checked = portal.run("verify", downloaded(page, "Download the bundle", tmp_path / "bundle.zip"))
    assert checked.returncode == 0, checked.stdout
    # With the whole demo loaded, one calculation has a file that cannot be redacted by itself, and the report says so.
    assert checked.stdout.count("NOT recomputed") <= 1, checked.stdout
