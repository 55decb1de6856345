"""One served demo and one browser for all the tests here. It has the scenes that their `scenes` marks ask for."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from mvportal.demo.accounts import PASSWORD
from tests.served.portal import Portal, scratch_database

_PATIENCE_MS = 90_000
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-gpu"]


@pytest.fixture(scope="package")
def portal(request, tmp_path_factory):
    marks = (mark for item in request.session.items for mark in item.iter_markers("scenes"))
    scenes = {str(number) for mark in marks for number in mark.args}
    with scratch_database() as database:
        served = Portal(tmp_path_factory.mktemp("portal"), database)
        loading = served.run("load-demo", *([] if "all" in scenes else ["--scenes", *sorted(scenes or {"10"})]))
        assert loading.returncode == 0, loading.stderr
        with served.serving("--demo"):
            yield served


@pytest.fixture(scope="module")
def browser():
    """For a module only: while Playwright's event loop is up, Django refuses to use the database."""
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    path = os.environ.get("MVPORTAL_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    expect.set_options(timeout=_PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=_QUIET)


@pytest.fixture
def visit(portal, browser):
    """`visit("officer")` is a page signed in to that demo account. A script error or a 500 fails the test."""
    contexts, faults = [], []

    def open_as(handle, **options):
        contexts.append(browser.new_context(base_url=portal.url, **options))
        page = contexts[-1].new_page()
        page.set_default_timeout(_PATIENCE_MS)
        page.on("pageerror", lambda fault: faults.append(str(fault)))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        page.on("response", lambda response: response.status >= 500 and faults.append(f"500 at {response.url}"))
        page.goto("/account/login/")
        page.locator("#id_login").fill(f"{handle}@example.com")
        page.locator("#id_password").fill(PASSWORD)
        page.get_by_role("button", name="Sign in", exact=True).click()
        expect(page.get_by_role("button", name="Sign out")).to_be_visible()
        return page

    yield open_as
    for context in contexts:
        context.close()
    assert not faults, f"{faults}\n{portal.log.read_text()[-4000:]}"
