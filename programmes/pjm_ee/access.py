"""Who sees what in this program. Pages and the API find their objects here, so that anything else answers 404."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from calculations.years import DeliveryYear
from mvportal.accounts.models import User
from mvportal.history.models import Event
from programmes.pjm_ee.compliance.standings import Ledger
from programmes.pjm_ee.models import Replacement
from programmes.pjm_ee.programme import PROGRAMME, ROLES
from submissions import access
from submissions.models import Resource


def own_resources(user: User) -> QuerySet[Resource]:
    return access.own_resources(user).filter(programme=PROGRAMME)


def own_replacement(user: User, replacement: int) -> Replacement:
    return get_object_or_404(Replacement, pk=replacement, taker__in=own_resources(user))


def ledgers(user: User, year: DeliveryYear | None) -> list[Ledger]:
    """The whole market's for the operator, and otherwise one for each of the user's providers."""
    if ROLES.is_operator(user):
        return [Ledger(year=year)]
    return [Ledger(year=year, organisation=provider.pk) for provider in ROLES.require_providers(user)]


def history_of(resource: Resource, user: User) -> QuerySet[Event]:
    """The provider's own edits of the resource are no business of the operator."""
    events = Event.objects.filter(chain=resource.chain).order_by("-sequence")
    return events.exclude(action__startswith="resource.") if ROLES.is_operator(user) else events
