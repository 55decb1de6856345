import re
import zipfile

import openpyxl
import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.scenes(70)


def step(page, name, *, previewed=False, **answers):
    page.get_by_role("link", name=name).click()
    for field, answer in answers.items():
        control = page.locator(f"#id_{field}")
        control.set_input_files(answer) if field.startswith("upload") else control.fill(answer)
    page.get_by_role("button", name=name).click()
    if previewed:
        expect(page.get_by_role("heading", name="Check what this changes")).to_be_visible()
        page.get_by_role("button", name=name).click()
    expect(page.get_by_role("heading", name="Conducted by")).to_be_visible()


def downloaded(page, link, target):
    with page.expect_download() as download:
        page.get_by_role("link", name=link).click()
    download.value.save_as(target)
    return target


def find_half_of_everything(path):
    book = openpyxl.load_workbook(path)
    sheet = book["Field sheet"]
    at = {cell.value: cell.column - 1 for cell in sheet[4]}
    for row in sheet.iter_rows(min_row=5):
        if row[at["Role"]].value == "Sample":
            row[at["Found quantity"]].value = row[at["Claimed quantity"]].value * 0.98 / 2  # 98% were in service.
    book.save(path)


def test_an_audit_runs_from_opening_to_confirmed_values(visit, portal, tmp_path):
    reviewer = visit("reviewer")
    reviewer.get_by_role("link", name="Audits", exact=True).click()
    reviewer.get_by_role("link", name="BGE clinics").click()
    reviewer.get_by_role("link", name="Clinics, revision 1").click()
    reviewer.get_by_role("link", name="Workbench").click()
    reviewer.get_by_role("link", name="Open an audit").click()
    reviewer.get_by_label("Resource").select_option(label="METED clinics")
    reviewer.get_by_label("Why it is audited").fill("Its in-service rate looks high.")
    reviewer.get_by_role("button", name="Open the audit").click()
    reviewer.get_by_role("link", name="Assign the audit").click()
    reviewer.get_by_label("Who conducts it").select_option(label="Audit firm")
    reviewer.get_by_role("button", name="Assign the audit").click()
    expect(reviewer.get_by_role("link", name="Draw the sample")).to_be_visible()

    auditor, provider = visit("auditor"), visit("preparer")
    auditor.goto(reviewer.url)
    step(auditor, "Ask for records", text="The invoices.", due="2199-01-01")
    provider.goto(reviewer.url)
    (tmp_path / "invoices.txt").write_text("Made up.")
    step(provider, "Send the records", uploads=tmp_path / "invoices.txt")

    step(auditor, "Draw the sample")
    expect(auditor.get_by_role("link", name="invoices.txt")).to_be_visible()
    sheet = downloaded(auditor, "Download the field sheet", tmp_path / "sheet.xlsx")
    step(auditor, "Upload what was found", upload=sheet)
    expect(auditor.get_by_text("The findings could not be used")).to_be_visible()
    find_half_of_everything(sheet)
    step(auditor, "Upload what was found", upload=sheet)
    expect(auditor.get_by_role("columnheader", name="Precision")).to_be_visible()

    reviewer.reload()
    step(reviewer, "Finalize the audit", previewed=True, conclusion="Half of the units are missing.")
    provider.reload()
    expect(provider.get_by_role("heading", name="Confirmed values")).to_be_visible()
    row = provider.get_by_role("row", name="Nominated EE Value").inner_text()
    approved, confirmed = re.findall(r"\d+\.\d{3}", row)
    assert float(confirmed) == pytest.approx(float(approved) / 2, abs=0.001)

    auditor = reviewer  # The firm's own package is redacted, since the report has three other resources.
    auditor.get_by_role("link", name="audit package").click()
    auditor.get_by_role("button", name="Build the audit package").click()
    package = downloaded(auditor, "Download the audit package", tmp_path / "package.zip")
    checked = portal.run("verify", package)
    assert checked.returncode == 0, checked.stdout
    assert re.search(rf"{approved} MW +{confirmed} MW +{confirmed} MW", checked.stdout)

    zipfile.ZipFile(package).extractall(tmp_path / "package")
    auditor.context.set_offline(True)
    auditor.goto((tmp_path / "package" / "index.html").as_uri())
    auditor.get_by_role("link", name=f"{confirmed}\u00a0MW").last.click()
    expect(auditor.locator(":target")).to_contain_text("Reduction that the audit found in the summer")
