import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import requests
from playwright.sync_api import expect

from mvportal.demo.accounts import PASSWORD
from tests.served.acts import make_token

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.twice
@pytest.mark.scenes(10)
def test_an_officer_makes_a_token_and_files_a_plan_with_the_guides_script(portal, visit):
    page = visit("officer")
    token = make_token(page, "The guide's script", "Make changes", "Act as an officer")
    page.get_by_role("link", name="API reference").click()
    page.get_by_text("Certify and submit, as an officer").click()
    page.locator("#certify").get_by_role("link", name="CertificationRequest").click()
    expect(page.get_by_text("Of the draft that the officer has read.").first).to_be_in_viewport()

    with requests.Session() as session:
        session.trust_env, session.headers["Authorization"] = False, f"Bearer {token}"
        api = f"{portal.url}/api/v1"
        arguments = re.search(r"^python (.+)$", (DOCS / "api.md").read_text(encoding="utf-8"), re.MULTILINE)[1].split()
        run = subprocess.run(
            [sys.executable, *arguments],
            cwd=DOCS,
            env=os.environ | {"MVPORTAL_URL": portal.url, "MVPORTAL_TOKEN": token, "no_proxy": "*"},
            input=f"President\n{PASSWORD}\n\n",
            start_new_session=True,  # With no terminal, the password is read from the input too.
            capture_output=True,
            text=True,
            timeout=240,
        )
        assert run.returncode == 0, run.stderr
        reference = run.stdout.splitlines()[-1].split()[0]
        filed = session.get(f"{api}/submissions/{reference}/").json()
    assert (filed["title"], filed["state"], filed["revision"]) == ("Commercial lighting", "submitted", 1)
