"""The commands of docker-compose.yml as plain processes, from a wheel, sharing only PostgreSQL, Redis and S3."""

import json
import os
import secrets
import subprocess
import sys
import zipfile
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import urlsplit

import boto3
import pytest
import requests
import yaml
from moto.server import ThreadedMotoServer
from playwright.sync_api import expect

from calculations.engine import calculate
from calculations.years import DeliveryYear
from programmes.pjm_ee.demo import studies
from tests.served.acts import click, downloaded, follow, make_token, upload
from tests.served.portal import Portal, free_port, scratch_database, wait_until

ROOT = Path(__file__).parents[2]
SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
SERVICES["second-calculations-worker"] = SERVICES["calculations-worker"]
CALCULATORS = ("calculations-worker", "second-calculations-worker")

pytestmark = pytest.mark.skipif(
    not (os.environ.get("DATABASE_URL") and os.environ.get("REDIS_URL")),
    reason="DATABASE_URL and REDIS_URL are not set",
)


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT, check=True)
    zipfile.ZipFile(next(folder.glob("*.whl"))).extractall(folder)
    return folder


@pytest.fixture(scope="module")
def bucket():
    port = free_port()
    server = ThreadedMotoServer("127.0.0.1", port, verbose=False)
    server.start()
    keys = {"aws_access_key_id": "test", "aws_secret_access_key": "test"}
    endpoint = f"http://127.0.0.1:{port}"
    boto3.client("s3", endpoint_url=endpoint, region_name="us-east-1", **keys).create_bucket(Bucket="portal")
    yield {name.upper(): value for name, value in keys.items()} | {
        "AWS_EC2_METADATA_DISABLED": "true",
        "MVPORTAL_S3_BUCKET": "portal",
        "MVPORTAL_S3_ENDPOINT": endpoint,
    }
    server.stop()


@pytest.fixture(scope="module")
def portal(tmp_path_factory, installed, bucket):
    """Takes the place of the shared portal, for `visit`."""
    with scratch_database() as database, ExitStack() as running:
        shared = bucket | {
            "PYTHONPATH": str(installed),
            "REDIS_URL": urlsplit(os.environ["REDIS_URL"])._replace(path="/1").geturl(),
            "SECRET_KEY": secrets.token_hex(32),
            "MVPORTAL_SIGNING_KEY": secrets.token_hex(32),
            "MVPORTAL_DEMO": "1",
            "MVPORTAL_LOG_LEVEL": "INFO",
            "MVPORTAL_METERS_IN_A_GROUP": "1",
        }
        machines = {name: Portal(tmp_path_factory.mktemp(name), database, **shared) for name in SERVICES}
        for command in (SERVICES["migrate"]["command"], ["load-demo", "--scenes", "10"]):
            assert (done := machines["migrate"].run(*command)).returncode == 0, done.stderr
        web = machines["web"]
        running.enter_context(web.running(*SERVICES["web"]["command"], "--host", "127.0.0.1", "--port", web.port))
        for name in ("quick-worker", "background-worker", *CALCULATORS, "scheduler"):
            machines[name].environment["MVPORTAL_ALIVE_FILE"] = str(machines[name].folder / "alive")
            running.enter_context(machines[name].running(*SERVICES[name]["command"]))
        wait_until(web.answers, "the web server")
        web.machines = machines
        yield web


def test_separate_machines_do_the_main_job(portal, visit, tmp_path):
    preparer = visit("preparer")
    preparer.goto("/demo/files/")
    measures = downloaded(preparer, "measures.csv")
    preparer.goto("/home/")
    follow(preparer, "Lighting and offices")
    follow(preparer, "Add a calculation")
    preparer.get_by_label("Nominated EE Value workbook").check()
    click(preparer, "Continue")
    upload(preparer.locator("#id_measures"), "measures.csv", measures)
    click(preparer, "Save and calculate")
    expect(preparer.locator("#result")).to_contain_text("PECO lighting: summer reduction")

    auditor = visit("auditor")
    follow(auditor, "Warehouses")
    assert downloaded(auditor, "Decision letter").startswith(b"%PDF")
    click(auditor, "Build the audit package")
    (tmp_path / "package.zip").write_bytes(downloaded(auditor, "Download the audit package"))
    assert portal.run("verify", tmp_path / "package.zip").returncode == 0

    assert all(auditor.request.get("/readyz").json().values())
    assert sum((machine.folder / "alive").exists() for machine in portal.machines.values()) == 5
    assert not [machine for machine in portal.machines.values() if (machine.folder / "data" / "files").exists()]


def test_a_portfolio_spread_over_two_machines_gives_the_result_of_one_process(portal, visit, tmp_path):
    token = make_token(visit("preparer"), "Portfolio", "Make changes")
    wait_until(lambda: all((portal.machines[name].folder / "alive").exists() for name in CALCULATORS), "the workers")

    def call(method, path, **options):
        with requests.Session() as session:
            session.trust_env, session.headers["Authorization"] = False, f"Bearer {token}"
            response = session.request(method, f"{portal.url}/api/v1/{path}/", **options)
        assert response.ok, response.text
        return response.json()

    occasion = call("GET", "programmes/pjm-ee/kinds/initial-plan/openings")["results"][-1]["occasion"]
    period = DeliveryYear.parse(occasion["year"]) - 1
    offices = {"name": "Metered offices", "zone": "PECO", "installation_period": str(period)}
    resource = call("POST", "resources", json={"programme": "pjm-ee", **offices})["id"]
    plan = {"programme": "pjm-ee", "kind": "initial-plan", "occasion": occasion["key"], "title": "Portfolio"}
    here = "submissions/" + call("POST", "submissions", json=plan | {"resources": [resource]})["reference"]
    analysis = call("POST", f"{here}/analyses", json={"method": "regression", "resource": resource})["id"]
    for slot, content in {
        "baseline": studies.meters_csv(2022, 5),
        "reporting": studies.meters_csv(2023, 5, retrofitted=True),
        "weather": studies.weather_csv(2022, 2023),
    }.items():
        form = {"analysis": analysis, "slot": slot}
        stored = call("POST", f"{here}/files", data=form, files={"file": (f"{slot}.csv", content)})
        (folder := tmp_path / "files" / stored["sha256"]).mkdir(parents=True)
        (folder / stored["name"]).write_bytes(content)
    there = f"{here}/calculations/{call('GET', f'{here}/analyses/{analysis}')['calculation']['id']}"
    wait_until(lambda: not call("GET", there)["pending"], "the calculation")

    spread = call("GET", there)
    (tmp_path / "calculations").mkdir()
    alone = calculate(spread["request"], tmp_path / "calculations")
    assert alone.values["summer_kw"] > 0
    assert spread["result"] == json.loads(alone.model_dump_json())
    groups = [portal.machines[name].log.read_text().count("submissions.calculate_group") for name in CALCULATORS]
    assert sum(groups) == 5
    assert all(groups)
