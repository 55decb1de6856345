"""Loading obligations from a table: a provider its own, and the ISO anybody's."""

from collections.abc import Iterator

from django.db.models import QuerySet

from calculations.readers.fields import Field
from calculations.results import Values
from mvportal.accounts.models import Organisation, Role, User
from programmes.isone.models import Obligation
from programmes.isone.obligations.entering import USUAL_SOURCE, compare_obligations, save_obligations
from programmes.isone.obligations.selectors import runs_of
from programmes.isone.programme import PROGRAMME, ROLES
from programmes.shared.locks import lock
from submissions.models import Resource
from submissions.selectors import is_known
from submissions.table_loads.kinds import TableKind

COLUMNS = [
    Field(
        "provider", "Provider", aliases=["lead participant", "participant"], help="Only where the ISO loads the table."
    ),
    Field("resource", "Resource", required=True, aliases=["resource name"], help="As it is named in the portal."),
    Field("month", "Month", "month", aliases=["first month", "obligation month", "from"], help="Like 2026-07."),
    Field("last_month", "Last month", "month", aliases=["to", "through"], help="For several months in a row."),
    Field(
        "year",
        "Commitment period",
        "year",
        aliases=["capacity commitment period", "ccp"],
        help="Like 2026/27. Without a month, the row holds for all twelve.",
    ),
    Field(
        "mw",
        "Obligation (MW)",
        "number",
        required=True,
        aliases=["cso", "cso mw", "capacity supply obligation", "capacity supply obligation mw", "obligation"],
        length=6,
        signed=True,
        unit="MW",
        help="Below zero for one that was shed. Zero removes it.",
    ),
    Field(
        "price",
        "Price ($/kW-month)",
        "number",
        aliases=["payment rate", "payment rate $/kW-month", "clearing price", "clearing price $/kW-month", "rate"],
        length=3,
        unit="kW",
        help="Needed unless the obligation is zero.",
    ),
    Field(
        "source",
        "Source",
        aliases=["auction", "obligation source"],
        length=60,
        help=f"It tells a month's obligations apart. If it is blank, it is “{USUAL_SOURCE}”.",
    ),
]


def _is_iso(organisation: Organisation) -> bool:
    return organisation.kind == Organisation.Kind.OPERATOR


def loaders(user: User) -> list[Organisation]:
    if ROLES.is_operator(user):
        return [each for each in user.organisations_as(Role.REVIEWER) if _is_iso(each) and PROGRAMME in each.programmes]
    return [each for each in ROLES.providers_of(user) if not _is_iso(each)]


def _resources(organisation: Organisation) -> QuerySet[Resource]:
    ours = Resource.objects.filter(programme=PROGRAMME).select_related("organisation")
    return ours.filter(is_known()) if _is_iso(organisation) else ours.filter(organisation=organisation)


def _export(organisation: Organisation) -> Iterator[Values]:
    found = Obligation.objects.filter(resource__in=_resources(organisation)).select_related("resource__organisation")
    for first, last_month, _ in runs_of(found):
        named = {
            "provider": first.resource.organisation.name,
            "resource": first.resource.name,
            "last_month": last_month,
        }
        yield named | {name: getattr(first, name) for name in ("month", "mw", "price", "source")}


OBLIGATIONS = TableKind(
    title="Capacity Supply Obligations",
    about=(
        "Give a row for each resource, source and month, or for a run of months. A row replaces the obligation of "
        "its source in those months. Months that the table lacks are left as they are."
    ),
    fields=COLUMNS,
    back="positions:portfolio",
    organisations=loaders,
    compare=lambda organisation, rows: compare_obligations(
        _resources(organisation), rows, by_iso=_is_iso(organisation)
    ),
    lock=lambda organisation: lock(*_resources(organisation)),
    apply=lambda organisation, changes, user, origin: save_obligations(changes, user, origin),
    export=_export,
)
