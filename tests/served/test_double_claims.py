import pytest
from playwright.sync_api import expect

from tests.served.acts import click, downloaded, follow

pytestmark = pytest.mark.scenes(60)


def test_a_reviewer_resolves_a_match_and_the_provider_sees_only_its_rows(visit):
    reviewer = visit("reviewer")
    follow(reviewer, "Submissions with open double claims")
    follow(reviewer, "Shopping centers")
    expect(reviewer.get_by_text("Moved to a later installation period").last).to_be_visible()
    reviewer.get_by_role("checkbox", name="Possible").check()
    reviewer.get_by_label("Different installations").check()
    reviewer.get_by_label("What shows this?").fill("Two tenants, each with a lease.")
    click(reviewer, "Record the resolution")
    expect(reviewer.get_by_text("Resolved 1 match.")).to_be_visible()
    assert b"Provider A" in downloaded(reviewer, "Download all as CSV")

    provider = visit("preparer-b")
    click(provider, "Submissions", "link")
    follow(provider, "Shopping centers")
    follow(provider, "Rows in question")
    expect(provider.locator(".card")).to_have_count(3)
    assert "Provider A" not in provider.content()
