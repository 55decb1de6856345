from datetime import UTC, datetime

import pytest
import time_machine

from mvportal.demo import loading
from programmes.coned_nws.selectors import seasons

pytestmark = pytest.mark.once


@pytest.mark.parametrize("today", ["2027-07-14", "2027-10-15"])
def test_the_scene_loads_on_any_day(db, today):
    with time_machine.travel(datetime.fromisoformat(f"{today}T12:00").replace(tzinfo=UTC)):
        loading.load(lambda line: None, ["50"])
    assert sorted(seasons().values_list("state", flat=True)) == ["approved", "draft", "submitted"]
