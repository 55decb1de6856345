"""What two people do to one resource at the same moment."""

from functools import partial

import pytest
from django.db import transaction

from mvportal.accounts.models import Organisation
from mvportal.history.models import Event
from mvportal.locks import hold
from mvportal.refusals import Refusal
from submissions.drafts.claims import add_resources
from submissions.models import Resource
from submissions.resources import change_resource, delete_resource
from tests.lock_order import OutOfOrder
from tests.racing import at_once


def test_a_lock_against_the_order_fails_any_test(world):
    world.resource()
    with transaction.atomic():
        assert hold(Resource.objects.all())
        with pytest.raises(OutOfOrder):
            hold(Organisation.objects.all())


def test_deleting_a_resource_while_it_is_renamed_deleted_or_drafted(committed_world):
    world = committed_world
    user, draft = world.a.preparer, world.a.start("Plan", world.auction, [])
    rivals = (
        lambda resource: change_resource(resource, by=user, version=1, name=f"Renamed {resource.pk}"),
        lambda resource: delete_resource(resource, by=user),
        lambda resource: add_resources(draft, [resource], by=user),
    )
    for attempt, rival in enumerate(rivals * 5):
        number = world.a.resource(f"Resource {attempt}", "PECO", world.auction.year - 1).pk
        own, theirs = (Resource.objects.get(pk=number) for _ in range(2))
        chain = own.chain

        outcomes = at_once(partial(delete_resource, own, by=user), partial(rival, theirs))

        assert all(isinstance(each, Refusal) for each in outcomes if isinstance(each, Exception)), outcomes
        gone = not Resource.objects.filter(pk=number).exists()
        assert Event.objects.filter(chain=chain, action="resource.deleted").count() == gone
        assert draft.claims.filter(resource=number).exists() is not gone
