"""Which events and tests reach which providers."""

from collections import defaultdict

from django.db.models import Q, QuerySet

from calculations.calendars.eastern import end_of, start_of
from calculations.years import DeliveryYear
from mvportal.accounts.models import Organisation
from programmes.pjm_dr.models import Dispatch, Registration
from programmes.pjm_dr.registrations.terms import terms_of
from submissions.occasions import Occasion


def visible_dispatches(*providers: Organisation | int) -> QuerySet[Dispatch]:
    """A test of one provider is no business of the others."""
    return Dispatch.objects.filter(Q(provider=None) | Q(provider__in=providers))


def live_dispatches(provider: Organisation | int | None = None) -> QuerySet[Dispatch]:
    """Those that can reach the provider or, without one, anybody."""
    return (visible_dispatches(provider) if provider else Dispatch.objects.all()).filter(cancelled_because="")


class Places:
    """Where a year's approved registrations lie. Two queries serve any number of events."""

    def __init__(self, year: DeliveryYear, provider: Organisation | int | None = None) -> None:
        self._terms = terms_of(year, provider)
        registrations = Registration.objects.filter(revision__in=list(self._terms))
        columns = ("revision", "resource__organisation", "resource", "zone", "has_winter")
        self._places = list(registrations.values_list(*columns).order_by().distinct())

    def reached_by(self, dispatch: Dispatch) -> dict[int, set[int]]:
        """The resources that it dispatches, by provider."""
        reached = defaultdict(set)
        for revision, provider, resource, zone, has_winter in self._places:
            held = dispatch.provider_id in (None, provider) and self._terms[revision].holds_at(dispatch.start)
            if held and dispatch.as_input.covers(zone, has_winter=has_winter):
                reached[provider].add(resource)
        return dict(reached)


def dispatches_in(occasion: Occasion, provider: int) -> list[Dispatch]:
    """The month's events and tests that reached the provider."""
    first, last = occasion.anchors["month_start"], occasion.anchors["month_end"]
    found, places = live_dispatches(provider), Places(occasion.year, provider)
    return [
        each for each in found.filter(start__gte=start_of(first), start__lt=end_of(last)) if places.reached_by(each)
    ]
