"""Registering a resource's assets, and keeping their records."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from calculations.rulebooks.rules import Rules
from calculations.wording import long_date
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.market.selectors import rules_for
from mvportal.refusals import Refusal, Stale
from programmes.isone.access import is_provider, require
from programmes.isone.assets.approving import ask_for_approval
from programmes.isone.models import Asset, Screening
from programmes.isone.programme import MONTHLY, PROGRAMME
from programmes.shared.locks import lock
from submissions.models import Resource, Revision

FIELDS = (
    *("name", "identifier", "expected_kw", "is_aggregate", "address", "distribution_company", "account"),
    *("meter", "low_kw", "high_kw", "parasitic_meter", "facility_meter", "in_service_from", "retired_on"),
)
_IDENTITY = ("is_aggregate", "address", "distribution_company", "account")


def fields_not_asked(resource: Resource) -> list[str]:
    """Efficiency has no meters, and only generation has a parasitic load or supplies the grid."""
    of_generation = ["parasitic_meter", "facility_meter"]
    unasked = {"efficiency": ["meter", "low_kw", "high_kw", *of_generation], "load_management": of_generation}
    return unasked.get(resource.details["measure_type"], [])


def rules_today() -> Rules:
    return rules_for(PROGRAMME, DeliveryYear.holding(clock.today()))


def hold(resource: Resource, user: User) -> None:
    """One change to a resource's assets at a time. Reports that were screened against them are screened again."""
    require(is_provider(user, resource) and resource.programme == PROGRAMME)
    lock(resource)
    Screening.objects.filter(revision__resources=resource).delete()


@transaction.atomic
def register_asset(resource: Resource, *, by: User, **fields: Any) -> Asset:
    hold(resource, by)
    return _save(Asset(resource=resource), fields, "registered", by)


@transaction.atomic
def change_asset(asset: Asset, *, by: User, version: int, **fields: Any) -> Asset:
    hold(asset.resource, by)
    if (current := Asset.objects.filter(pk=asset.pk, version=version).first()) is None:
        raise Stale("Somebody changed this asset while you were editing. Reload the page to see it.")
    require_reported_months_kept(current, fields)
    current.version += 1
    if needs_approval_again(current, fields):
        current.status, current.denied_because = Asset.Status.WAITING, ""
    return _save(current, fields, "changed", by)


def needs_approval_again(asset: Asset, fields: Mapping[str, Any]) -> bool:
    """An approval is of one facility, from one day. A denied asset is put to the ISO again by any change."""
    elsewhere = any(fields.get(name, getattr(asset, name)) != getattr(asset, name) for name in _IDENTITY)
    return not asset.is_approved or elsewhere or fields.get("in_service_from", date.max) < asset.in_service_from


def _save(asset: Asset, fields: Mapping[str, Any], action: str, user: User) -> Asset:
    for name in set(FIELDS) & set(fields):
        setattr(asset, name, fields[name])
    others = Asset.objects.filter(resource=asset.resource).exclude(pk=asset.pk)
    if others.filter(name__iexact=asset.name).exists():
        raise Refusal("The resource already has an asset of this name.", code="name_taken", field="name")
    require_sound(asset, rules_today())
    asset.save()
    facts = {name: getattr(asset, name) for name in FIELDS}
    record(asset.resource.chain, f"asset.{action}", f"Asset {action}: {asset}", by=user, **facts)
    if not asset.is_approved:
        ask_for_approval(asset.resource)
    return asset


def require_sound(asset: Asset, rules: Rules) -> None:
    """What can be told from the asset alone."""
    if asset.retired_on and asset.retired_on < asset.in_service_from:
        raise Refusal("The last day in service comes before the first.", field="retired_on")
    if asset.low_kw is not None and asset.high_kw is not None and asset.low_kw > asset.high_kw:
        raise Refusal("The highest expected reading is below the lowest.", field="high_kw")
    _require_site_records(asset, rules)


def _require_site_records(asset: Asset, rules: Rules) -> None:
    """§12.2(1), and §12.2(2) for small facilities, whose totals are kept by distribution company."""
    limit = rules["site_records_kw"]
    large = asset.expected_kw >= limit and not asset.is_aggregate
    for name in ("address", "distribution_company", "account") if large else ():
        if not getattr(asset, name).strip():
            message = f"This must be on record for a facility with {limit:g} kW or more."
            raise Refusal(message, code="site_record_missing", rule=rules.source("site_records_kw"), field=name)


def reports_of(resource: Resource, first: date, last: date | None) -> QuerySet[Revision]:
    """Every monthly report that was submitted for a month with one of these days."""
    months = (first.replace(day=1), last or date.max)
    return resource.submitted_in.filter(submission__kind_key=MONTHLY, submission__month__range=months)


def require_reported_months_kept(asset: Asset, fields: Mapping[str, Any]) -> None:
    """Otherwise moving its dates would be a way round the retention period."""
    first, last = fields.get("in_service_from", asset.in_service_from), fields.get("retired_on", asset.retired_on)
    reported = reports_of(asset.resource, asset.in_service_from, asset.retired_on)
    if reported.exists() and not reports_of(asset.resource, first, last).exists():
        message = "The asset has been reported on, so its days in service must still touch a reported month."
        raise Refusal(message, code="retained", rule="M-MVDR §12.1", field="in_service_from")


def kept_until(asset: Asset, rules: Rules) -> date | None:
    """§12.1: two years after it leaves its resource. None while it has not left."""
    if asset.retired_on is None:
        return None
    first = asset.retired_on.replace(year=asset.retired_on.year + rules["retention_years"], day=1)
    return first + timedelta(days=asset.retired_on.day - 1)


@transaction.atomic
def delete_asset(asset: Asset, *, by: User) -> None:
    """One that no report rests on can go at once. The resource's history keeps what it was."""
    hold(asset.resource, by)
    if (current := Asset.objects.filter(pk=asset.pk).first()) is None:
        return
    if reports_of(current.resource, current.in_service_from, current.retired_on).exists():
        rules = rules_today()
        if (until := kept_until(current, rules)) is None or clock.today() <= until:
            kept = f"until {long_date(until)}" if until else "while it is in service, and for a time after"
            message = f"Reports rest on this asset, so its record is kept {kept}."
            raise Refusal(message, code="retained", rule=rules.source("retention_years"))
    if current.meter_notices.exists():
        raise Refusal("The ISO has been told of this asset's meter, so its record is kept.", code="retained")
    record(current.resource.chain, "asset.deleted", f"Asset deleted: {current}", by=by)
    current.delete()
