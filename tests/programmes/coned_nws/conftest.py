from datetime import UTC, datetime

import pytest
from django.core.cache import cache

from mvportal import clock
from tests.programmes.coned_nws.summer import Summer
from tests.sharing import shared

_summer = shared(Summer)


@pytest.fixture
def summer(db):
    """It is October 10, 2025: the season is over, and can still be filed."""
    cache.clear()
    with clock.held_at(datetime(2025, 10, 10, 15, tzinfo=UTC)):
        yield _summer()
