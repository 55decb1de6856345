from types import SimpleNamespace

import pytest

from tests.programmes.pjm_ee.lifecycle import approved_plan, commit


@pytest.fixture
def planned(world):
    """Two resources of 10 MW and 8 MW, approved for the 2022/23 base auction."""
    plan, east, west = approved_plan(world.a, "PECO", "COMED")
    return SimpleNamespace(plan=plan, auction=plan.auction, east=east, west=west)


@pytest.fixture
def committed(world, planned):
    """`east` has 8 MW of annual UCAP at $100."""
    commit(world, planned.auction, planned.east, 8)
    return planned
