import pytest
from django.core.cache import cache

from mvportal.history.triggers import remove_triggers
from tests.world import World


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
