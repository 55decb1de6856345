import pytest

from tests.api.support import Api


@pytest.fixture
def preparer(world):
    return Api.of(world.a.preparer)


@pytest.fixture
def officer(world):
    return Api.of(world.a.officer)


@pytest.fixture
def reviewer(world):
    return Api.of(world.reviewer)
