import pytest

from tests.programmes.pjm_dr.market import Market
from tests.sharing import shared

_market = shared(Market)


@pytest.fixture
def market(db):
    return _market()
