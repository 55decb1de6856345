"""The ISO's decision on an asset's registration, before which the asset does not count (M-MVDR §1.1, §3.1)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse

from calculations.run import Progress
from calculations.wording import counted, listed, long_date
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, User
from mvportal.accounts.selectors import members
from mvportal.history.services import record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal, Stale
from programmes.isone import access
from programmes.isone.models import Asset, Screening
from programmes.isone.programme import MONTHLY
from programmes.shared.annexes import annex_to, annexed
from programmes.shared.locks import lock
from reviews.packages.scopes import Scope
from submissions.calculating.services import refresh_calculations
from submissions.models import Resource, Submission
from submissions.states import UNSENT

RULE = "M-MVDR §1.1, §3.1"
_TOPIC = "isone-asset-decisions"


def waiting_assets(user: User) -> QuerySet[Asset]:
    """Those that the user can decide."""
    others = access.assets(user).exclude(resource__organisation__in=user.organisations_as(*FILING_ROLES))
    waiting = others.filter(status=Asset.Status.WAITING) if access.is_iso(user) else others.none()
    return waiting.select_related("resource__organisation").order_by("resource__organisation__name", "resource", "pk")


def ask_for_approval(resource: Resource) -> None:
    """Once a day, however many assets come. The ISO hears of no resource that has not been submitted."""
    if resource.is_known:
        notify(
            access.iso_reviewers(resource),
            key=f"isone-assets:{resource.pk}:{clock.today()}",
            subject=f"Assets of {resource} await approval",
            body=f"{resource.organisation} has registered or changed assets. None counts until you approve it.",
            path=reverse("isone:waiting_assets"),
        )


def ask_with_plan(progress: Progress, revision: int) -> None:
    """For the assets that were registered before the ISO knew of their resource."""
    waiting = Resource.objects.filter(submitted_in=revision, isone_assets__status=Asset.Status.WAITING)
    for resource in waiting.distinct():
        ask_for_approval(resource)


def approve_assets(versions: Mapping[int, int], *, by: User) -> list[Asset]:
    """All or none. `versions` has, by the asset's id, the version that the reviewer saw."""
    return _decide(versions, Asset.Status.APPROVED, "", by)


def deny_assets(versions: Mapping[int, int], *, by: User, reason: str) -> list[Asset]:
    """An approval can be taken back too. The provider asks again by changing the asset."""
    access.require(access.is_iso(by))
    if not reason.strip():
        raise Refusal("Give the reason. The provider reads it.", code="reason_missing", field="reason")
    return _decide(versions, Asset.Status.DENIED, reason.strip(), by)


def _decide(versions: Mapping[int, int], status: Asset.Status, reason: str, user: User) -> list[Asset]:
    access.require(access.is_iso(user))
    chosen = access.assets(user).filter(pk__in=list(versions)).select_related("resource")
    with transaction.atomic():
        resources = list(Resource.objects.filter(pk__in=chosen.values("resource")))
        access.require(all(access.is_iso(user, each) for each in resources))
        lock(*resources)
        assets = list(chosen)
        if len(assets) < len(versions):
            raise Stale("One of these assets has been deleted in the meantime. Nothing was decided.")
        if changed := [each for each in assets if each.version != versions[each.pk]]:
            raise Stale(f"The provider has changed {listed(changed)} in the meantime. Nothing was decided.")
        decided = [each for each in assets if (each.status, each.denied_because) != (status, reason)]
        for asset in decided:
            asset.status, asset.denied_because = status, reason
        Asset.objects.bulk_update(decided, ["status", "denied_because"], batch_size=500)
        Screening.objects.filter(revision__resources__in=resources).delete()
        _put_on_record(decided, status, reason, user)
    # Each takes its own lock, after those of the resources are released.
    drafts = Submission.objects.filter(kind_key=MONTHLY, state__in=UNSENT, claims__resource__in=resources)
    for draft in drafts.distinct().order_by("pk"):
        refresh_calculations(draft)
    return assets


def _put_on_record(assets: Iterable[Asset], status: Asset.Status, reason: str, user: User) -> None:
    by_resource = defaultdict(list)
    for asset in assets:
        by_resource[asset.resource].append(asset)
    sequel = reason or "Revise any month that you have submitted without them."
    for resource, own in by_resource.items():
        summary = f"{counted(len(own), 'asset')} {status.label.lower()}: {listed(own, most=3)}"
        versions = {each.name: each.version for each in own}
        event = record(resource.chain, f"asset.{status}", summary, by=user, reason=reason, versions=versions)
        facts = [(each.name, f"{status.label}, in service from {long_date(each.in_service_from)}") for each in own]
        annex_to(
            resource, _TOPIC, f"{resource}: {summary}", [*facts, *([("Reason", reason)] if reason else [])], by=user
        )
        notify(
            members(resource.organisation_id, *FILING_ROLES),
            key=f"event:{event.pk}",
            subject=f"{resource}: {counted(len(own), 'asset')} {status.label.lower()}",
            body=f"{listed(own, most=20)} ({RULE}).\n\n{sequel}",
            path=reverse("isone:resource", args=[resource.pk]),
        )


def decisions_given(scope: Scope) -> Iterator[str]:
    return annexed(scope, _TOPIC, scope.revisions)
