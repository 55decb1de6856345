"""Two providers name the same two sites, and each has the letter for one. The reviewer settles them and decides."""

import pytest
from playwright.sync_api import expect

from tests.served.acts import click, downloaded, follow, upload

pytestmark = pytest.mark.scenes(40)


def answer(page, site, letter=None):
    page.get_by_label(site).check()
    if letter:
        upload(page.get_by_label("Letter of support, or comparable evidence"), "letter.txt", letter)
    else:
        page.get_by_label("We give them up").check()
    click(page, "Send the answer")
    expect(page.get_by_text("Your answer for 1 site is on record")).to_be_visible()


def open_decision(reviewer, auction, provider):
    reviewer.goto(auction)
    follow(reviewer, f"{provider}: PDR")
    click(reviewer, "Decide", "link")


def test_a_contested_site_goes_to_the_provider_with_the_letter(visit):
    a, b, reviewer = visit("preparer"), visit("preparer-b"), visit("reviewer")
    for provider in (a, b):
        follow(provider, "Letters of support for contested sites")
    expect(a.locator("main")).not_to_contain_text("Provider B")
    answer(a, "Cold store", b"We expect to sign with Provider A.")
    answer(a, "Glass plant")
    answer(b, "Harbor cold storage")

    follow(reviewer, "PJM demand resources")
    follow(reviewer, "Base Residual Auction")
    auction = reviewer.url
    assert downloaded(reviewer, "letter.txt") == b"We expect to sign with Provider A."
    for _ in range(2):
        with reviewer.expect_navigation():
            click(reviewer, "Accept")
    click(reviewer, "Settle the sites")
    expect(reviewer.get_by_text("The sites of 2 plans are settled")).to_be_visible()
    plans = reviewer.get_by_role("table").first
    for _ in range(60):
        if "—" not in plans.inner_text():
            break
        reviewer.wait_for_timeout(500)
        reviewer.reload()

    open_decision(reviewer, auction, "Provider B")
    reviewer.get_by_label("Approve as claimed").check()
    click(reviewer, "Record the decision")
    expect(reviewer.locator(".error-summary")).to_contain_text("is at most 9.300")
    reviewer.get_by_label("Approve reduced values").check()
    reviewer.get_by_label("PECO load: approved Nominated DR Value").fill("9.3")
    reviewer.get_by_label("PECO load: approved Existing part").fill("5.2")
    reviewer.get_by_label("Reason").fill("The cold store's letter went to another provider.")
    click(reviewer, "Record the decision")
    expect(reviewer.get_by_role("heading", level=1)).to_contain_text("Approved, reduced")

    a.reload()
    expect(a.get_by_role("row", name="Cold store")).to_contain_text("Kept")
    expect(a.get_by_role("row", name="Glass plant")).to_contain_text("Not kept")
    follow(b, "Demand resources for")
    expect(b.get_by_role("heading", level=1)).to_contain_text("Approved, reduced")
    expect(b.get_by_role("row", name="Nominated DR Value")).to_contain_text("9.300")
