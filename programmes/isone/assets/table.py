"""Loading assets, with their meters and limits, from a table."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from copy import copy
from typing import Any

from django.db.models import QuerySet

from calculations.readers.fields import Field
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.wording import counted, long_date
from mvportal.accounts.models import Organisation, User
from mvportal.history.services import record
from mvportal.refusals import Refusal
from programmes.isone.assets import registering
from programmes.isone.assets.approving import ask_for_approval
from programmes.isone.models import Asset
from programmes.isone.programme import PROGRAMME, ROLES
from programmes.shared.locks import lock
from submissions.models import Resource
from submissions.table_loads.kinds import Action, Change, Fault, TableKind, differences
from submissions.table_loads.naming import ResourceNames


def _kw(name: str, label: str, *aliases: str, **details: Any) -> Field:
    return Field(name, label, "number", aliases=aliases, length=9, unit="kW", **details)


COLUMNS = [
    Field("resource", "Resource", required=True, aliases=["resource name"], help="As it is named in the portal."),
    Field(
        "name",
        "Asset",
        required=True,
        aliases=["asset name", "facility", "facility name", "site", "site name"],
        length=100,
        help="Its name, which no other asset of the resource has.",
    ),
    Field(
        "identifier",
        "Asset identifier",
        aliases=["asset id", "asset number"],
        length=40,
        help="The number that the ISO gave it. With it, the table can rename the asset.",
    ),
    _kw("expected_kw", "Expected kW", "expected reduction kw", "kw", required=True, help="In its better season."),
    Field("in_service_from", "First day in service", "date", True, ["in service", "in service date", "start date"]),
    Field(
        "retired_on",
        "Last day in service",
        "date",
        aliases=["retired", "retirement date", "end date"],
        help="Once it is retired.",
    ),
    Field("is_aggregate", "Group of facilities", "yes_no", aliases=["aggregate"], help="Yes or no."),
    Field(
        "address",
        "Address",
        aliases=["street address", "service address", "site address"],
        length=300,
        help="A large facility needs this and the next two (M-MVDR §12.2(1)).",
    ),
    Field("distribution_company", "Distribution company", aliases=["utility", "edc"]),
    Field("account", "Account", aliases=["account number", "account no", "utility account"], length=100),
    Field("meter", "Meter", aliases=["meter name", "meter id"], help="Its meter's name in your files of readings."),
    _kw("low_kw", "Lowest kW", "low limit kw", "low limit", "min kw", signed=True, help="A lower reading is not used."),
    _kw("high_kw", "Highest kW", "high limit kw", "high limit", "max kw", signed=True, help="Nor is a higher one."),
    Field("parasitic_meter", "Parasitic meter", help="That of what a generator uses, unless its output is net of it."),
    Field("facility_meter", "Facility meter", help="That of the facility's load, where it can supply the grid."),
]
_LABELS = {each.name: each.label for each in COLUMNS}


def _resources(provider: Organisation) -> QuerySet[Resource]:
    return provider.resources.filter(programme=PROGRAMME).select_related("organisation")


def _facts(asset: Asset) -> Values:
    return {name: getattr(asset, name) for name in registering.FIELDS}


class _Assets:
    """One resource's, as they are on record, and which of them the table's rows have spoken of."""

    def __init__(self, resource: Resource, assets: list[Asset]) -> None:
        self.resource = resource
        self.by_name = {each.name.lower(): each for each in assets}
        self.by_identifier: dict[str, list[Asset]] = defaultdict(list)
        for each in assets:
            self.by_identifier[each.identifier].append(each)
        self.seen: dict[object, int] = {}

    def meant_by(self, row: Values) -> Asset | None:
        name, identifier = row["name"].lower(), row.get("identifier", "")
        named, numbered = self.by_name.get(name), self.by_identifier[identifier] if identifier else []
        if named and numbered and named not in numbered:
            raise Refusal(
                f"The identifier is that of “{numbered[0]}”, and the name another asset's.", code="name_taken"
            )
        meant = named or (numbered[0] if len(numbered) == 1 else None)
        for key in filter(None, (meant, name, identifier and ("identifier", identifier))):
            if self.seen.setdefault(key, row["row"]) != row["row"]:
                raise Refusal(f"Row {self.seen[key]} is about the same asset.", code="row_repeated")
        return meant


def compare_assets(
    resources: Iterable[Resource], rows: list[Values], *, approved: bool = False
) -> Iterator[Change | Fault]:
    """A column that the table lacks leaves its values alone, and a blank cell clears one.

    `approved` is for the ISO's own table, whose assets need no approval.
    """
    resources, rules = list(resources), registering.rules_today()
    names, on_record = ResourceNames(resources), defaultdict(list)
    for asset in Asset.objects.filter(resource__in=resources):
        on_record[asset.resource_id].append(asset)
    known = {each.pk: _Assets(each, on_record[each.pk]) for each in resources}
    for row in rows:
        if isinstance(resource := names.of(row), Fault):
            yield resource
            continue
        try:
            yield _change(known[resource.pk], row, rules, approved)
        except Refusal as refusal:
            column = f"{_LABELS[refusal.field]}: " if refusal.field in _LABELS else ""
            yield Fault(row["row"], refusal.code, f"{column}{refusal}")


def _change(known: _Assets, row: Values, rules: Rules, approved: bool) -> Change:
    resource, before = known.resource, known.meant_by(row)
    given = {name: row[name] for name in registering.FIELDS if name in row}
    if "is_aggregate" in given:
        given["is_aggregate"] = bool(given["is_aggregate"])
    asset = copy(before) if before else Asset(status=Asset.Status.APPROVED if approved else Asset.Status.WAITING)
    asset.resource = resource
    for name, value in given.items():
        setattr(asset, name, value)
    subject = f"{asset} in {resource}"
    if before and _facts(before) == _facts(asset):
        return Change(row["row"], Action.UNCHANGED, subject, target=asset)
    registering.require_sound(asset, rules)
    if before is None:
        detail = f"{asset.expected_kw.normalize():,f} kW from {long_date(asset.in_service_from)}"
        return Change(row["row"], Action.ADDED, subject, detail + f", meter {asset.meter}" * bool(asset.meter), asset)
    if (before.in_service_from, before.retired_on) != (asset.in_service_from, asset.retired_on):
        registering.require_reported_months_kept(before, given)
    asset.version += 1
    detail = differences(COLUMNS, _facts(before), _facts(asset))
    if not approved and registering.needs_approval_again(before, given):
        asset.status, asset.denied_because = Asset.Status.WAITING, ""
        detail += ". It waits for the ISO's approval again" * before.is_approved
    return Change(row["row"], Action.CHANGED, subject, detail, asset)


def save_assets(changes: list[Change], user: User, origin: Values) -> None:
    """Each resource's history gets one entry, which holds every asset as it now stands."""
    by_resource: dict[Resource, list[Asset]] = defaultdict(list)
    for change in changes:
        by_resource[change.target.resource].append(change.target)
    for resource, assets in by_resource.items():
        added, changed = [each for each in assets if not each.pk], [each for each in assets if each.pk]
        for asset in changed:
            asset.save()
        Asset.objects.bulk_create(added, batch_size=500)
        source = "Brought in from outside" if origin.get("brought_in") else "From a table"
        summary = f"{source}: {counted(len(added), 'asset')} registered, {len(changed):,} changed"
        record(resource.chain, "asset.loaded", summary, by=user, assets=[*map(_facts, assets)], **origin)
        if not all(each.is_approved for each in assets):
            ask_for_approval(resource)


def _apply(provider: Organisation, changes: list[Change], user: User, origin: Values) -> None:
    for resource in {change.target.resource for change in changes}:
        registering.hold(resource, user)
    save_assets(changes, user, origin)


def _export(provider: Organisation) -> Iterator[Values]:
    assets = Asset.objects.filter(resource__in=_resources(provider)).select_related("resource")
    return ({"resource": each.resource.name, **_facts(each)} for each in assets.order_by("resource__name", "name"))


ASSETS = TableKind(
    title="assets",
    about=(
        "Give a row for each asset, in any of your New England resources. A row changes the asset of its name or "
        "identifier, or else registers a new one. Assets and columns that the table lacks are left as they are."
    ),
    fields=COLUMNS,
    back="isone:overview",
    organisations=ROLES.providers_of,
    compare=lambda provider, rows: compare_assets(_resources(provider), rows),
    lock=lambda provider: lock(*_resources(provider)),
    apply=_apply,
    export=_export,
)
