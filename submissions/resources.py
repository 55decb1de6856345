"""Modeling resources."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import ProtectedError

from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.questions import unanswered
from calculations.wording import listed
from calculations.years import DeliveryYear
from mvportal.accounts.models import FILING_ROLES, Organisation, User
from mvportal.history.services import record
from mvportal.locks import hold
from mvportal.refusals import Refusal, Stale
from submissions.calculating.services import refresh_calculations
from submissions.models import Resource, Submission
from submissions.states import State


def require_filer(user: User, organisation: Organisation, programme: str) -> None:
    if not user.is_a(*FILING_ROLES, at=organisation.pk) or programme not in organisation.programmes:
        raise PermissionDenied


def is_settled(resource: Resource) -> bool:
    """Once an officer has had it before them, what the resource is can no longer change."""
    submissions = Submission.objects.filter(claims__resource=resource)
    return submissions.filter(state=State.AWAITING_CERTIFICATION).exists() or resource.is_known


@transaction.atomic
def create_resource(
    organisation: Organisation,
    programme: str,
    *,
    by: User,
    name: str,
    zone: str = "",
    installation_period: DeliveryYear | None = None,
    details: dict[str, Any] | None = None,
) -> Resource:
    require_filer(by, organisation, programme)
    resource = Resource(organisation=organisation, programme=programme)
    _set(resource, name=name, zone=zone, installation_period=installation_period, details=details or {})
    _record(resource, "created", by)
    return resource


@transaction.atomic
def change_resource(resource: Resource, *, by: User, version: int, **fields: Any) -> Resource:
    """`fields` are those of `create_resource`."""
    require_filer(by, resource.organisation, resource.programme)
    hold(Organisation.objects.filter(pk=resource.organisation_id))
    drafts = hold(Submission.objects.filter(claims__resource=resource))
    current = _held(resource)
    if current.version != version:
        raise Stale("Somebody changed this resource while you were editing. Reload the page to see it.")
    if current.brought_in:
        raise Refusal("The operator brought this resource in, and only it can change it.", code="settled")
    if is_settled(current):
        raise Refusal(
            "This resource has been sent for certification or submitted, so it cannot change.", code="settled"
        )
    current.version += 1
    kept = {name: getattr(current, name) for name in ("name", "zone", "installation_period", "details")}
    _set(current, **kept | fields)
    _record(current, "changed", by)
    for draft in drafts:
        refresh_calculations(draft)
    return current


@transaction.atomic
def delete_resource(resource: Resource, *, by: User) -> None:
    require_filer(by, resource.organisation, resource.programme)
    _held(resource)
    if resource.claims.exists() or resource.submitted_in.exists():
        raise Refusal("This resource is in a submission, so it cannot be deleted.", code="in_use")
    _record(resource, "deleted", by)
    try:
        resource.delete()
    except ProtectedError:
        raise Refusal("Other records rest on this resource, so it cannot be deleted.", code="in_use") from None


def bring_in(resource: Resource, *, by: User) -> None:
    """Save one that the operator has loaded, new or changed. The caller has checked its user, and holds its drafts."""
    resource.brought_in, resource.version = True, resource.version + bool(resource.pk)
    _set(resource, name=resource.name, zone=resource.zone, installation_period=None, details=resource.details)
    _record(resource, "brought in", by)
    for draft in Submission.objects.filter(claims__resource=resource, state=State.DRAFT):
        refresh_calculations(draft)


def _held(resource: Resource) -> Resource:
    if not (found := hold(Resource.objects.filter(pk=resource.pk))):
        raise Stale("Somebody has deleted this resource.")
    return found[0]


def _set(
    resource: Resource, *, name: str, zone: str, installation_period: DeliveryYear | None, details: dict[str, Any]
) -> None:
    book = rulebook(resource.programme)
    resource.name = " ".join(name.split())
    resource.zone = book.zone_named(zone) or ""
    resource.installation_period = installation_period if book.resource.has_installation_period else None
    resource.details = details
    _require_distinct_name(resource)
    if book.zones and not resource.zone:
        raise Refusal(f"Choose one of the zones of {book.name}.", code="unknown_zone", field="zone")
    if book.resource.has_installation_period and not installation_period:
        message = "Choose the installation period."
        raise Refusal(message, code="period_missing", rule=book.resource.rule, field="installation_period")
    if missing := unanswered(book.resource.questions, details):
        raise Refusal(f"Still to answer: {listed(missing)}.", code="incomplete")
    resource.save()


def _require_distinct_name(resource: Resource) -> None:
    """Files name resources without regard to case or spacing, so names must differ in more than that."""
    if not resource.name:
        raise Refusal("Enter a name.", field="name")
    hold(Organisation.objects.filter(pk=resource.organisation_id))
    others = Resource.objects.filter(organisation=resource.organisation, programme=resource.programme)
    taken = {_bare(name) for name in others.exclude(pk=resource.pk).values_list("name", flat=True)}
    if _bare(resource.name) in taken:
        message = "You already have a resource of this name."
        raise Refusal(message, code="name_taken", rule=resource.book.resource.rule, field="name")


def _bare(name: str) -> str:
    return "".join(name.casefold().split())


def _record(resource: Resource, action: str, user: User) -> None:
    facts = {"zone": resource.zone, "installation_period": resource.installation_period, "details": resource.details}
    record(resource.chain, f"resource.{action.replace(' ', '_')}", f"Resource {action}: {resource}", by=user, **facts)
