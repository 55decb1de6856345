from functools import partial

import pytest

from mvportal.demo.loading import settle
from programmes.pjm_ee.demo.accounts import measures_of
from tests.sharing import shared


@shared
def _draft(world, provider, *rows, resource=None, auction=None):
    resource = resource or world.resource(provider)
    own = measures_of([resource])[:3]
    made = provider.answered(f"Plan for {resource}", auction or world.auction, [resource])
    provider.upload_measures(made, [*own, *(own[0] | row | {"resource": resource.name} for row in rows)])
    provider.claim(made)
    return made


@shared
def _file(world, provider, *rows, **options):
    submission = provider.submit(_draft(world, provider, *rows, **options))
    settle()
    return submission


@pytest.fixture
def drafted(world):
    """A plan for a new resource with three rows of its own, followed by the given rows."""
    return partial(_draft, world)


@pytest.fixture
def filed(world):
    return partial(_file, world)
