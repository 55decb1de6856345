from datetime import UTC, datetime

import pytest
import time_machine
from django.core.cache import cache

from tests.programmes.coned_nws.summer import Summer


@pytest.fixture
def summer(db):
    """It is 10 October 2025: the season is over, and can still be filed."""
    cache.clear()
    with time_machine.travel(datetime(2025, 10, 10, 15, tzinfo=UTC)):
        yield Summer()
