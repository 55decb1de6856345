import http.client
import socket
import sys
import threading
from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml
from icalendar import Calendar
from waitress import wasyncore

from mvportal.serving import web
from mvportal.serving.forking import listening_sockets
from mvportal.web.requests import ARRIVED
from reviews.reports.feeds import issue_address
from tests.api.support import Api, ok
from tests.elsewhere import python
from tests.served.portal import free_port

pytestmark = pytest.mark.once

PUBLIC = "https://portal.example.org"


def test_the_time_of_receipt_is_noted_on_every_address_of_a_name(monkeypatch):
    def application(environment, start):
        start("200 OK" if ARRIVED in environment else "500 No time of receipt", [])
        return []

    def two_addresses(host, port, *arguments):
        return [(socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP, "", ("127.0.0.1", each)) for each in ports]

    ports = [free_port(), free_port()]
    with monkeypatch.context() as patch:
        patch.setattr(socket, "getaddrinfo", two_addresses)
        server = web.server_of(application, listening_sockets("localhost", ports[0]))
    stop = SimpleNamespace(now=False)

    def run():
        while not stop.now:
            wasyncore.poll(0.01, server.map)

    (thread := threading.Thread(target=run)).start()
    try:
        for port in ports:
            connection = http.client.HTTPConnection("127.0.0.1", port, timeout=30)
            connection.request("GET", "/")
            assert connection.getresponse().status == 200
            connection.close()
    finally:
        stop.now = True
        thread.join()
        server.close()


_FORKING = """
import os, sys, time
from mvportal.serving.forking import fork_into
first = os.getpid()
fork_into(3)
if (os.getpid() == first) == (sys.argv[1] == "first"):
    os._exit(1)
time.sleep(120)
print("left behind")
"""


@pytest.mark.skipif(sys.platform != "linux", reason="Elsewhere there is one.")
@pytest.mark.parametrize("ending", ["first", "another"])
def test_the_web_servers_processes_end_together(ending):
    ran = python("-c", _FORKING, ending)
    assert (ran.returncode, ran.stdout, ran.stderr) == (1, "", "")


def test_the_next_page_is_at_the_portals_own_address(world, settings):
    world.resource(), world.resource()
    settings.SITE_URL = PUBLIC
    assert ok(Api.of(world.a.preparer).list_resources(page_size=1))["next"].startswith(f"{PUBLIC}/api/v1/")


def test_a_calendar_with_no_deadline_still_has_a_component(world, client):
    world.auction.delete()
    calendar = Calendar.from_ical(client.get(issue_address(world.reviewer)).content)
    assert [each.name for each in calendar.subcomponents] == ["VTIMEZONE"]


def test_preloading_can_be_switched_off(tmp_path):
    script = "from mvportal.settings import *; print(SECURE_HSTS_PRELOAD, SECURE_HSTS_INCLUDE_SUBDOMAINS)"
    given = {"MVPORTAL_URL": PUBLIC, "MVPORTAL_HSTS_PRELOAD": "0", "MVPORTAL_DATA": str(tmp_path)}
    assert python("-c", script, **given).stdout == "False True\n"


def test_one_service_builds_the_image_and_the_others_wait_for_it():
    services = yaml.safe_load((Path(__file__).parents[3] / "docker-compose.yml").read_text())["services"]
    ours = {name: each for name, each in services.items() if each["image"] == "mvportal"}
    assert "build" in ours.pop("migrate")
    for each in ours.values():
        assert ("build" in each, each["pull_policy"], "migrate" in each["depends_on"]) == (False, "never", True)
