"""Resources that already run, with the plans that the ISO approved outside the portal, and their assets."""

from collections.abc import Iterator
from functools import partial

from django.db.models import QuerySet

from calculations.readers.fields import Field
from calculations.results import Values
from calculations.rulebooks.loader import rulebook
from mvportal import clock
from mvportal.accounts.models import Organisation, User
from mvportal.locks import hold
from mvportal.refusals import Refusal
from programmes.isone.assets import registering
from programmes.isone.assets.table import COLUMNS, compare_assets, save_assets
from programmes.isone.models import Asset
from programmes.isone.programme import PLAN, PROGRAMME
from reviews.brought_in.columns import PROVIDER
from reviews.brought_in.selectors import operators_of
from reviews.brought_in.table import Approvals, Brought
from submissions.models import Resource
from submissions.table_loads.kinds import Change, Fault, TableKind

ASSETS_KEY = "isone-assets-brought-in"


class ApprovedPlans(Approvals):
    book = rulebook(PROGRAMME)
    kind = book.kinds[PLAN]
    more_tables = (ASSETS_KEY, "isone-obligations")
    more_columns = (
        Field(
            "reports_from",
            "First month reported here",
            "month",
            aliases=["first month"],
            help="No earlier month is owed here. If it is blank: this month, or the period's first if that is later.",
        ),
        Field("load_reporting_waived", "Facility load waived", "yes_no", help="Yes, if the ISO waived its reporting."),
    )

    def completed(self, brought: Brought) -> Values:
        terms = brought.terms
        if terms["load_reporting_waived"] and not brought.resource.details.get("net_supply_capable"):
            message = "Facility load is waived only for generation that can push power onto the grid."
            raise Refusal(message, code="no_net_supply", rule="M-MVDR §9.2(6)")
        usual = max(clock.today().replace(day=1), brought.auction.year.start)
        earlier = brought.earlier and self.terms_of(brought.earlier)["reports_from"]
        return terms | {"reports_from": terms["reports_from"] or earlier or usual}


def _resources() -> QuerySet[Resource]:
    return Resource.objects.filter(programme=PROGRAMME, brought_in=True).select_related("organisation")


def _compare(operator: Organisation, rows: list[Values]) -> Iterator[Change | Fault]:
    return compare_assets(_resources(), rows, approved=True)


def _lock(operator: Organisation) -> None:
    hold(_resources())


def _apply(operator: Organisation, changes: list[Change], user: User, origin: Values) -> None:
    save_assets(changes, user, origin | {"brought_in": True})


def _export(operator: Organisation) -> Iterator[Values]:
    for asset in Asset.objects.filter(resource__in=_resources()).select_related("resource__organisation"):
        named = {"provider": asset.resource.organisation.name, "resource": asset.resource.name}
        yield named | {name: getattr(asset, name) for name in registering.FIELDS}


ASSETS = TableKind(
    title="existing assets",
    about="Give a row for each asset of a resource that was brought in. Those that you add count as approved.",
    fields=[PROVIDER._replace(required=False, help="Needed only where two providers use a resource's name."), *COLUMNS],
    back="brought_in:page",
    organisations=partial(operators_of, programme=PROGRAMME),
    compare=_compare,
    lock=_lock,
    apply=_apply,
    export=_export,
)
