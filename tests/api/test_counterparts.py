from tests.access.matrix import route_names
from tests.api.counterparts import BY_PREFIX, BY_ROUTE, Because
from tests.api.support import BY_NAME


def test_every_page_has_a_counterpart_in_the_api_or_a_reason():
    assert {name for name in route_names() if not name.startswith(tuple(BY_PREFIX))} == set(BY_ROUTE)


def test_every_counterpart_exists():
    assert not {name for same in BY_ROUTE.values() if not isinstance(same, Because) for name in same.split()} - set(
        BY_NAME
    )
