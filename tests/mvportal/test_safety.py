import json
import os
import secrets
import subprocess
import sys

import pytest

from mvportal.safety import unsafe_settings
from tests.served.portal import COMMAND, free_port

pytestmark = pytest.mark.once

PUBLIC = "https://portal.example.org"


@pytest.fixture
def production(settings):
    settings.SITE_URL, settings.DEMO, settings.PROXIES = PUBLIC, False, 1
    return settings


def run(tmp_path, *command, **given):
    kept = {
        name: value for name, value in os.environ.items() if not name.startswith(("MVPORTAL_", "DATABASE_", "REDIS_"))
    }
    environment = kept | {"DJANGO_SETTINGS_MODULE": "mvportal.settings", "MVPORTAL_DATA": str(tmp_path), **given}
    return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120)


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "::1"])
def test_a_trial_on_loopback_needs_no_settings(settings, host):
    settings.DEMO, settings.DEBUG = False, True
    assert unsafe_settings(host) == []


def test_a_container_may_listen_widely_if_it_is_published_on_loopback(settings):
    settings.DEMO = False
    assert "https://" in unsafe_settings("0.0.0.0")[0]
    settings.PUBLISHED_ON_LOOPBACK = True
    assert unsafe_settings("0.0.0.0") == []
    settings.SITE_URL = "http://portal.example.org"
    assert "https://" in unsafe_settings("0.0.0.0")[0]


@pytest.mark.parametrize(
    ("name", "value", "named"),
    [
        ("SITE_URL", "http://portal.example.org", "https://"),
        ("SITE_URL", "portal.example.org", "MVPORTAL_URL"),
        ("SITE_URL", f"{PUBLIC}/portal", "no path"),
        ("DEMO", True, "MVPORTAL_DEMO"),
        ("DEBUG", True, "MVPORTAL_DEBUG"),
        ("SECRET_KEY", "change me", "SECRET_KEY"),
        ("SECRET_KEY", "ab" * 40, "SECRET_KEY"),
        ("SECRET_KEY_FALLBACKS", ["change me"], "SECRET_KEY_FALLBACKS"),
        ("SIGNING_SECRET", "change me", "MVPORTAL_SIGNING_KEY"),
        ("PROXIES", 0, "MVPORTAL_PROXIES"),
        ("OIDC", {"issuer": "http://id.example.org", "client_id": "a", "client_secret": "b"}, "MVPORTAL_OIDC_ISSUER"),
        ("OIDC", {"issuer": "https://id.example.org", "client_id": "a", "client_secret": ""}, "CLIENT_SECRET"),
    ],
)
def test_each_unsafe_setting_is_named(production, name, value, named):
    assert unsafe_settings("127.0.0.1") == []
    setattr(production, name, value)
    [fault] = unsafe_settings("127.0.0.1")
    assert named in fault


def test_the_portal_refuses_to_start_before_it_makes_a_database(tmp_path):
    served = run(tmp_path, COMMAND, "serve", "--port", str(free_port()), MVPORTAL_URL=PUBLIC, MVPORTAL_DEBUG="1")
    assert served.returncode == 2
    assert "MVPORTAL_DEBUG" in served.stderr
    assert "Traceback" not in served.stderr
    assert not (tmp_path / "portal.sqlite3").exists()


def test_another_web_server_is_refused_too(tmp_path):
    imported = run(tmp_path, sys.executable, "-c", "import mvportal.wsgi", MVPORTAL_URL=PUBLIC, MVPORTAL_DEMO="1")
    assert "MVPORTAL_DEMO is for loopback only" in imported.stderr


_IN_PRODUCTION = """
import json
from mvportal.wsgi import application
from django.core.management import call_command
from django.test import Client

call_command("check", deploy=True, fail_level="WARNING", verbosity=0)
client = Client(HTTP_HOST="portal.example.org")
plain = client.get("/account/apply/")
secure = client.get("/account/apply/", HTTP_X_FORWARDED_PROTO="https")
print(json.dumps({
    "redirect": plain.url,
    "probe": client.get("/healthz", HTTP_HOST="127.0.0.1").status_code,
    "other host": client.get("/healthz", HTTP_HOST="other.example.org").status_code,
    "hsts": secure["Strict-Transport-Security"].partition(";")[0],
    "cookies": {name: cookie["secure"] for name, cookie in secure.cookies.items()},
}))
"""


def test_with_production_settings_the_deployment_check_is_clean_and_https_holds(tmp_path):
    given = {"MVPORTAL_URL": PUBLIC, "MVPORTAL_PROXIES": "1", "EMAIL_URL": "smtp+tls://mail.example.org:587"}
    ran = run(tmp_path, sys.executable, "-c", _IN_PRODUCTION, SECRET_KEY=secrets.token_hex(32), **given)
    assert ran.returncode == 0, ran.stderr
    assert json.loads(ran.stdout.splitlines()[-1]) == {
        "redirect": f"{PUBLIC}/account/apply/",
        "probe": 200,
        "other host": 400,
        "hsts": "max-age=31536000",
        "cookies": {"__Host-csrftoken": True},
    }
