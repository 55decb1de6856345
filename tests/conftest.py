import gc
from contextlib import nullcontext

import pytest
from django.core.cache import cache

from mvportal.history.triggers import remove_triggers
from tests import lock_order
from tests.nudges import take_nudges
from tests.sharing import shared, sharing
from tests.world import World

_LONGEST_FIRST = ("tests/served/", "tests/access/", "tests/releases/")
_NEAR_THE_DATABASE = tuple(f"tests/mvportal/test_{name}.py" for name in ("history", "jobs", "operations", "outages"))
_world = shared(World)


def pytest_configure(config):
    config.addinivalue_line("markers", "twice: CI runs it on SQLite as well as on PostgreSQL")


def pytest_make_parametrize_id(val, argname):
    """An archive holds the time at which it was made, and every process must find the same ids."""
    return argname if isinstance(val, bytes) else None


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if not item.get_closest_marker("xdist_group"):
            item.add_marker(pytest.mark.xdist_group(_group_of(item)))
        if item.nodeid.startswith("tests/calculations/"):
            item.add_marker(pytest.mark.once)
        elif "transactional_db" in item.fixturenames or item.nodeid.startswith(_NEAR_THE_DATABASE):
            item.add_marker(pytest.mark.twice)
    yield
    items.sort(key=lambda item: [not item.nodeid.startswith(folder) for folder in _LONGEST_FIRST])


def _group_of(item):
    """Tests that share the served demo, or filings of one kind, go to one process."""
    file = item.nodeid.partition("::")[0]
    if item.get_closest_marker("scenes"):
        return "demo"
    return file.rpartition("/")[0] if file.startswith("tests/programmes/") else file


def pytest_collection_finish():
    gc.freeze()  # What is loaded by now stays, so the garbage collector need not go through it again and again.


@pytest.fixture(autouse=True, scope="session")
def _lock_order():
    with lock_order.enforced():
        yield


@pytest.fixture(autouse=True)
def _sharing(request, monkeypatch):
    """Not in a module that uses unittest.mock, whose patches cannot be seen."""
    with nullcontext() if {"mock", "patch"} & vars(request.module).keys() else sharing(monkeypatch):
        yield


@pytest.fixture
def world(db):
    cache.clear()
    take_nudges()
    return _world()


@pytest.fixture
def committed_world(transactional_db):
    """For tests with threads, which see only what is committed."""
    cache.clear()
    yield World()
    remove_triggers()  # So that the tables can be emptied. Emptying them puts the triggers back.


@pytest.fixture
def signed_in(client):
    def sign_in(user):
        client.force_login(user)
        return client

    return sign_in
