import shutil
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest
import time_machine
from django.core.cache import cache, caches
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from mvportal import caches as failover
from mvportal.accounts.passwords import confirm_password
from mvportal.demo.accounts import PASSWORD
from mvportal.limits import Throttled, spend
from mvportal.refusals import Refusal
from tests.served.portal import wait_until


@pytest.fixture(autouse=True)
def still_clock():
    """So that no window ends in the middle of a test."""
    cache.clear()
    with time_machine.travel(1_800_000_010, tick=False) as traveller:
        yield traveller


@pytest.fixture
def use_caches(settings, tmp_path, monkeypatch):
    monkeypatch.setattr(failover, "_resting_until", {})
    settings.RATE_LIMITS = settings.RATE_LIMITS | {"api": (3, 60)}

    def use(*aliases, redis="", folder=tmp_path / "cache"):
        settings.CACHES = settings.CACHES | {
            "default": {"BACKEND": "mvportal.caches.FirstThatWorks", "LOCATION": aliases},
            "folder": {"BACKEND": "mvportal.caches.FolderCache", "LOCATION": folder},
            "redis": {
                "BACKEND": "django.core.cache.backends.redis.RedisCache",
                "LOCATION": redis,
                "OPTIONS": {"socket_timeout": 0.2},
            },
        }

    return use


def allowed(times, who="somebody"):
    passed = 0
    for _ in range(times):
        with suppress(Throttled):
            spend("api", who)
            passed += 1
    return passed


def test_a_limit_is_for_one_person_and_one_window(use_caches, still_clock):
    use_caches("folder", "memory")
    assert allowed(3) == 3
    with pytest.raises(Throttled, match="Try again in 50 seconds") as caught:
        spend("api", "somebody")
    assert allowed(1, "somebody else") == 1
    still_clock.shift(caught.value.retry_after)
    assert allowed(5) == 3


def test_no_count_is_lost_between_threads_or_processes(use_caches, tmp_path):
    use_caches("folder", "memory")
    cache.set("count", 0, None)
    script = (
        "import sys; from mvportal.caches import FolderCache\n"
        "for _ in range(200): FolderCache(sys.argv[1], {'TIMEOUT': None}).incr('count')"
    )
    with subprocess.Popen([sys.executable, "-c", script, tmp_path / "cache"]), ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda _: failover.FolderCache(tmp_path / "cache", {"TIMEOUT": None}).incr("count"), range(200)))
    assert cache.get("count") == 400


@pytest.mark.skipif(not shutil.which("redis-server"), reason="redis-server is not installed")
def test_counts_are_in_redis_and_limits_outlive_it(use_caches, tmp_path_factory):
    address = tmp_path_factory.mktemp("redis") / "socket"
    use_caches("redis", "folder", "memory", redis=f"unix://{address}")
    command = ["redis-server", "--port", "0", "--unixsocket", address, "--save", ""]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=address.parent) as server:
        try:
            wait_until(address.exists, "Redis")
            assert caches["redis"].get(spend("api", "somebody")) == 1
        finally:
            server.terminate()
    assert allowed(5) == 3


def test_signing_in_works_while_redis_hangs_and_the_folder_is_broken(use_caches, world, client, tmp_path):
    (tmp_path / "a file").touch()
    with socket.create_server(("127.0.0.1", 0)) as silent:
        redis = f"redis://127.0.0.1:{silent.getsockname()[1]}"
        use_caches("redis", "folder", "memory", redis=redis, folder=tmp_path / "a file" / "cache")
        response = client.post(reverse("account_login"), {"login": world.a.officer.email, "password": PASSWORD})
        assert response.url == reverse("home")
        confirm_password(world.a.officer, PASSWORD)
        assert allowed(5) == 3


def test_only_wrong_passwords_count_against_a_signature(world, still_clock):
    for _ in range(30):
        confirm_password(world.a.officer, PASSWORD)
    for _ in range(10):
        with pytest.raises(Refusal, match="not your password"):
            confirm_password(world.a.officer, "a guess")
    with pytest.raises(Throttled):
        confirm_password(world.a.officer, PASSWORD)
    still_clock.shift(300)
    confirm_password(world.a.officer, PASSWORD)


def test_wrong_passwords_pause_one_account_and_not_its_office(world, client):
    def sign_in(user, password):
        return client.post(reverse("account_login"), {"login": user.email, "password": password})

    for _ in range(10):
        sign_in(world.a.officer, "a guess")
    assert "Too many failed" in sign_in(world.a.officer, PASSWORD).text
    for _ in range(50):
        assert sign_in(world.a.preparer, PASSWORD).status_code == 302
        client.logout()


def test_a_stranger_cannot_lock_an_officer_out_of_their_own_browser(world):
    def sign_in(browser, password):
        return browser.post(reverse("account_login"), {"login": world.a.officer.email, "password": password})

    own, stranger = Client(), Client()
    sign_in(own, PASSWORD)
    own.post(reverse("account_logout"))
    for _ in range(11):
        refused = sign_in(stranger, "a guess")
    assert "Too many failed" in refused.text
    assert sign_in(own, PASSWORD).url == reverse("home")


def test_only_forms_with_files_count_as_uploads(world, signed_in, settings):
    settings.RATE_LIMITS = settings.RATE_LIMITS | {"upload": (2, 60)}
    client, path = signed_in(world.a.preparer), reverse("notices:mark_all_read")
    responses = [client.post(path, {"file": SimpleUploadedFile("a.txt", b"a")}) for _ in range(3)]
    assert [each.status_code for each in responses] == [302, 302, 429]
    assert responses[-1]["Retry-After"] == "50"
    assert client.post(path, {"text": "a"}).status_code == 302
