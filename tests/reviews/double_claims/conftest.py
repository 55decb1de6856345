import pytest

from mvportal.demo.loading import settle
from programmes.pjm_ee.demo.accounts import measures_of


@pytest.fixture
def drafted(world):
    """A plan for a new resource with three rows of its own, followed by the given rows."""

    def draft(provider, *rows, resource=None, auction=None):
        resource = resource or world.resource(provider)
        own = measures_of([resource])[:3]
        made = provider.answered(f"Plan for {resource}", auction or world.auction, [resource])
        provider.upload_measures(made, [*own, *(own[0] | row | {"resource": resource.name} for row in rows)])
        provider.claim(made)
        return made

    return draft


@pytest.fixture
def filed(drafted):
    def file(provider, *rows, **options):
        submission = provider.submit(drafted(provider, *rows, **options))
        settle()
        return submission

    return file
