"""`mvportal serve --demo` on an empty folder, as `make run` starts it."""

import re
import sqlite3
from contextlib import closing

import pytest
import requests

from mvportal.demo.accounts import PASSWORD
from tests.served.portal import Portal, wait_until

pytestmark = pytest.mark.once


def test_the_demo_can_be_used_while_it_loads_and_goes_on_after_a_stop(tmp_path):
    portal = Portal(tmp_path, REDIS_URL="")
    sign_in = f"{portal.url}/account/login/"
    with portal.serving("--demo"), requests.Session() as browser:
        browser.trust_env = False
        assert "The demo is still loading" in browser.get(sign_in).text
        wait_until(lambda: "Preparer A" in browser.get(sign_in).text, "the first accounts")
        token = browser.cookies["csrftoken"]
        form = {"login": "preparer@example.com", "password": PASSWORD, "csrfmiddlewaretoken": token}
        home = browser.post(sign_in, form).text
    assert "Lighting and offices" in home
    assert re.search(r"now part [2-9] of \d+", home)

    portal.log.unlink()
    with portal.running("load-demo"):
        first_line = wait_until(portal.log.read_text, "the loader").splitlines()[0]
    assert first_line.startswith("Loading the demo: ")
    assert "PJM efficiency plans" not in first_line


def contents_of(portal):
    """Each table's columns, keys, indexes, triggers and number of rows."""
    with closing(sqlite3.connect(portal.folder / "data" / "portal.sqlite3")) as database:
        entries = database.execute("SELECT type, name FROM sqlite_master WHERE name NOT LIKE 'sqlite%'").fetchall()
        return {name for _, name in entries}, {
            name: (
                {column[1:] for column in database.execute(f"PRAGMA table_info({name})")},
                {key[2:] for key in database.execute(f"PRAGMA foreign_key_list({name})")},
                sorted(index[2:] for index in database.execute(f"PRAGMA index_list({name})")),
                database.execute(f"SELECT COUNT(*) FROM {name}").fetchone(),
            )
            for kind, name in entries
            if kind == "table"
        }


def test_the_demos_tables_are_those_that_the_migrations_make(tmp_path_factory):
    migrated, demo = (Portal(tmp_path_factory.mktemp("portal")) for _ in range(2))
    assert migrated.run("migrate").returncode == demo.run("load-demo", "--scenes", "none").returncode == 0
    assert contents_of(demo) == contents_of(migrated)
