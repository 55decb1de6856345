import pytest

from tests.programmes.isone.region import Region
from tests.sharing import shared

_region = shared(Region)


@pytest.fixture
def region(db):
    return _region()
