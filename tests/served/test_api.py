import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
import requests
from playwright.sync_api import expect

from calculations.years import DeliveryYear
from mvportal.demo.accounts import PASSWORD
from programmes.pjm_ee.demo.accounts import plan_answers
from submissions.demo.data import measure_rows, measures_csv
from tests.served.acts import make_token

SCRIPT = Path(__file__).parents[2] / "docs" / "file_a_plan.py"


@pytest.mark.twice
@pytest.mark.scenes(10)
def test_an_officer_makes_a_token_and_files_a_plan_with_the_guides_script(portal, visit, tmp_path):
    page = visit("officer")
    token = make_token(page, "The guide's script", "Make changes", "Act as an officer")
    page.get_by_role("link", name="API reference").click()
    page.get_by_text("Certify and submit, as an officer").click()
    page.locator("#certify").get_by_role("link", name="CertificationRequest").click()
    expect(page.get_by_text("Of the draft that the officer has read.")).to_be_in_viewport()

    with requests.Session() as session:
        session.trust_env, session.headers["Authorization"] = False, f"Bearer {token}"
        api = f"{portal.url}/api/v1"
        occasion = session.get(f"{api}/programmes/pjm-ee/kinds/initial-plan/openings/").json()["results"][-1][
            "occasion"
        ]
        period = DeliveryYear.parse(occasion["year"]) - 1
        plan = {
            "title": "Filed by script",
            "occasion": occasion["key"],
            "resource": {"name": "Scripted lamps", "zone": "PECO", "installation_period": period},
            "sections": plan_answers(period),
            "claim": {"life_ends": f"{period.first + 8}-05-31", "annual_mwh": 3100},
        }
        (tmp_path / "plan.json").write_text(json.dumps(plan, default=str))
        (tmp_path / "measures.csv").write_bytes(measures_csv(measure_rows("Scripted lamps", "PECO", "PA", period)))
        run = subprocess.run(
            [sys.executable, SCRIPT, "plan.json", "measures.csv"],
            cwd=tmp_path,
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
    assert (filed["title"], filed["state"], filed["revision"]) == ("Filed by script", "submitted", 1)
