from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.errors import fields_under
from api.core.operations import Call, Routes
from api.core.shapes import In, Keyed, Out, Programme, Query, Version, Year
from calculations.rulebooks.loader import rulebook
from mvportal.accounts.models import FILING_ROLES
from submissions import access, resources
from submissions.models import Resource
from submissions.questions.forms import checked_answers

routes = Routes("Resources")
_RESOURCE = "resources/<int:resource>/"


class ResourceOut(Out):
    id = s.IntegerField()
    programme = s.CharField()
    name = s.CharField()
    zone = s.CharField()
    installation_period = Year(allow_null=True)
    answers = Keyed(source="details", help_text="To the program's resource questions.")
    version = s.IntegerField()


class _Described(In):
    name = s.CharField(max_length=100)
    zone = s.CharField(max_length=100, required=False, allow_blank=True)
    installation_period = Year(required=False, allow_null=True)
    answers = Keyed(source="details", required=False)


class NewResourceIn(_Described):
    programme = Programme()


class ResourceChangeIn(_Described):
    name = s.CharField(max_length=100, required=False)
    version = Version()


class ResourceQuery(Query):
    programme = Programme()
    name = s.CharField(source="name__iexact")
    zone = s.CharField()
    installation_period = Year()


def own_resource(call: Call, resource: int) -> Resource:
    return get_object_or_404(access.own_resources(call.user), pk=resource)


def _details(call: Call, programme: str) -> dict[str, Any]:
    with fields_under("answers"):
        return checked_answers(rulebook(programme).resource.questions, call.data.get("details", {}))


@routes.listing("resources/", ResourceOut, query=ResourceQuery, roles=FILING_ROLES)
def list_resources(call: Call) -> Any:
    """List your resources."""
    return access.own_resources(call.user).filter(**call.query)


@routes.create("resources/", ResourceOut, takes=NewResourceIn, roles=FILING_ROLES)
def create_resource(call: Call) -> Any:
    """Add a resource."""
    given = call.data | {"details": _details(call, call.data["programme"])}
    return resources.create_resource(call.organisation, by=call.user, **given)


@routes.get(_RESOURCE, ResourceOut)
def get_resource(call: Call, resource: int) -> Any:
    """Read a resource."""
    return own_resource(call, resource)


@routes.patch(_RESOURCE, ResourceOut, takes=ResourceChangeIn)
def change_resource(call: Call, resource: int) -> Any:
    """Change a resource.

    What you leave out is kept. Once it has been sent for certification, it cannot change.
    """
    current = own_resource(call, resource)
    given = call.data | {"details": current.details | _details(call, current.programme)}
    return resources.change_resource(current, by=call.user, **given)


@routes.delete(_RESOURCE)
def delete_resource(call: Call, resource: int) -> None:
    """Delete a resource that is in no submission."""
    resources.delete_resource(own_resource(call, resource), by=call.user)
