import gc

import pytest
from django.core.cache import cache

from mvportal.history.triggers import remove_triggers
from tests.world import World

_COSTLY_TO_SET_UP = ("tests/served/", "tests/access/")


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_collection_modifyitems(items):
    """For xdist: tests that share a costly fixture go to one process, and go first."""

    def place(item):
        return next((n for n, folder in enumerate(_COSTLY_TO_SET_UP) if item.nodeid.startswith(folder)), None)

    for item in items:
        group = item.nodeid.partition("::")[0] if place(item) is None else _COSTLY_TO_SET_UP[place(item)]
        item.add_marker(pytest.mark.xdist_group(group))
    yield
    items.sort(key=lambda item: len(_COSTLY_TO_SET_UP) if place(item) is None else place(item))


def pytest_collection_finish():
    gc.freeze()  # What is loaded by now stays, so the garbage collector need not go through it again and again.


@pytest.fixture
def world(db):
    cache.clear()
    return World()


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
