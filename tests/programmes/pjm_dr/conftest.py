import pytest

from tests.programmes.pjm_dr.market import Market


@pytest.fixture
def market(db):
    return Market()
