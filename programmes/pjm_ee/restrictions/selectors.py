from collections.abc import Collection
from dataclasses import dataclass

from django.db.models import QuerySet

from calculations.records.revision import Content, ResourceRecord
from calculations.years import DeliveryYear
from mvportal.accounts.models import Role, User
from programmes.pjm_ee.models import Referral, Restriction


@dataclass(frozen=True)
class Item:
    """Schedule 6 §L.8(b): a resource in a restriction's zone, as its seller has itemized it."""

    restriction: Restriction
    resource: ResourceRecord
    inside: bool | None
    """None where the submission does not say."""


def cited_codes(resource: ResourceRecord) -> set[str]:
    return set((resource.given.get("restriction_codes") or "").replace(",", " ").casefold().split())


def posted_restrictions() -> list[Restriction]:
    return list(Restriction.objects.select_related("distributor"))


def items_of(content: Content) -> list[Item]:
    return items_under(posted_restrictions(), content)


def items_under(posted: list[Restriction], content: Content) -> list[Item]:
    kind, items = content.auction.kind if content.auction else None, []
    for resource in content.resources:
        covering = [each for each in posted if each.covers(resource.zone, content.year, kind)]
        items += [Item(each, resource, _inside(resource, each, covering)) for each in covering]
    return items


def _inside(resource: ResourceRecord, restriction: Restriction, covering: list[Restriction]) -> bool | None:
    answer, codes = resource.given.get("jurisdiction"), cited_codes(resource)
    if answer != "inside":
        return False if answer else None
    if codes & {each.code.casefold() for each in covering}:
        return restriction.code.casefold() in codes
    return True if len(covering) == 1 else None


def denials(resources: Collection[int], year: DeliveryYear) -> list[Referral]:
    """Those in force for the year: each stands until the distribution company answers otherwise."""
    answered = Referral.objects.filter(resource__in=list(resources), revision__submission__year=year).exclude(answer="")
    last = {
        (each.restriction_id, each.resource_id): each
        for each in answered.select_related("restriction", "distributor", "resource").order_by("answered_at", "pk")
    }
    return [each for each in last.values() if each.answer == Referral.Answer.DENIED]


def listed_referrals() -> QuerySet[Referral]:
    related = ("restriction", "distributor", "resource__organisation", "revision__submission__auction")
    return Referral.objects.select_related(*related).defer("revision__content_json")


def referrals_to(user: User) -> QuerySet[Referral]:
    return listed_referrals().filter(distributor__in=user.organisations_as(Role.DISTRIBUTOR))
