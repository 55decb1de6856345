"""A utility with a large tracker and a resource in each load zone, whose new month is still to file. It loads alone."""

from datetime import date
from decimal import Decimal

import pandas as pd
from django.core.files.base import ContentFile
from django.utils import timezone

from calculations.calendars.eastern import eastern_date
from calculations.methods.isone.months import Month
from calculations.rulebooks.loader import rulebook
from mvportal import clock
from mvportal.accounts.models import Organisation, Role
from mvportal.demo.accounts import account, organisation
from mvportal.demo.loading import Example, days_ago, settle
from programmes.isone.demo import accounts, tracker
from programmes.isone.demo.scenario import leave_open, settled_month
from programmes.isone.month_filing.owing import Owing
from programmes.isone.month_filing.services import prepare_month
from programmes.isone.obligations.entering import enter_obligation
from programmes.isone.programme import PLAN, PROGRAMME
from submissions.demo import filing
from submissions.dossiers import Dossier
from submissions.mappings.services import save_mapping
from submissions.models import Resource
from submissions.occasions import Occasion
from submissions.register import services as register
from submissions.register.selectors import holdings_of, register_of
from submissions.workflow.together import sign_together

ROWS = 50_000
_PRICES = ("2.610", "2.590", "3.580", "3.580", "3.580")
_SHARE_COMMITTED = 1.05
"""Of the kW at the meter. Avoided losses cover it at first."""


class Utility(accounts.Provider):
    def __init__(self, month: Month) -> None:
        self.organisation = organisation("Example Light and Power", Organisation.Kind.PROVIDER, PROGRAMME)
        self.preparer = account("preparer-utility", "Utility preparer", Role.PREPARER, self.organisation)
        self.officer = account("officer-utility", "Utility officer", Role.OFFICER, self.organisation)
        self.installed = month.year - 2


def _today() -> date:
    return eastern_date(timezone.now())


def months() -> tuple[Month, Month]:
    """The last two with performance hours: the one that is approved, and the one that is to be filed."""
    new = settled_month(_today())
    return new + (-1 if new.first.month in (7, 8, 1) else -4 if new.first.month == 12 else -5), new


def _first_export() -> pd.DataFrame:
    return tracker.projects(0, ROWS, months()[0].last)


def utility() -> None:
    last, new = months()
    provider, projects = Utility(last), _first_export()
    zones = rulebook(PROGRAMME).zones
    resources = [provider.resource(f"Efficiency in {zone.name}", key, "efficiency") for key, zone in zones.items()]
    _plan(provider, resources, projects, last)
    with days_ago((_today() - last.last).days - 1):
        _import(provider, projects, last)
        _file(provider, last)
    with days_ago((_today() - last.last).days - 6):
        for report in filter(None, Owing(provider.organisation).month(last).reports.values()):
            accounts.approve(report, by=accounts.reviewer())
    _commit(provider, last)
    leave_open(provider, new, "The tracker was being moved to a new system.")


def _plan(provider: Utility, resources: list[Resource], projects: pd.DataFrame, month: Month) -> None:
    """It expects the totals that the tracker comes to have."""
    held = accounts.auction(month.year, date.fromordinal(month.year.start.toordinal() - 300))
    totals = projects.groupby(["ISO_Zone", "MeasureName", "CF_Sum", "CF_Win"], as_index=False)[
        ["Qty", "Gross_kW"]
    ].sum()
    table = ("expected.csv", tracker.as_csv(totals.round(3).assign(ISR_Pct=97)), tracker.MAPPING)
    due = (_today() - held.anchors["new_qualification"]).days
    with days_ago(due + 10):
        draft = provider.start(PLAN, Occasion.of_auction(held), "Efficiency in all load zones", resources)
        filing.calculate_with(draft, "stipulated", by=provider.preparer, files={"measures": table})
        references = [(accounts.REFERENCE_MANUAL, provider.installed.start)]
        provider.submit(provider.complete_plan(draft, "efficiency", references))
    with days_ago(due - 40):
        accounts.approve(draft, by=accounts.reviewer())
        for resource in resources:
            provider.asset(resource, month.first, name=f"Customers in {resource.zone}")


def _import(provider: Utility, projects: pd.DataFrame, month: Month) -> None:
    own, user = provider.organisation, provider.preparer
    save_mapping(own, "Project tracker", list(projects.columns), tracker.MAPPING, by=user)
    upload = ContentFile(tracker.as_csv(projects), name=f"tracker-{month}.csv")
    export = register.start_import(register_of(own, PROGRAMME), upload, by=user)
    settle()
    register.apply_import(export, by=user)


def _file(provider: Utility, month: Month) -> None:
    prepare_month(provider.organisation, month, by=provider.preparer, confirmed=True)
    settle()
    drafts = filter(None, Owing(provider.organisation).month(month).reports.values())
    read = {draft: Dossier.of_draft(draft).sha256 for draft in drafts}
    signed = sign_together(read, by=provider.officer, title=provider.officer.title, at=clock.now())
    for _, refusal in signed.left:
        raise refusal


def _commit(provider: Utility, month: Month) -> None:
    """The same MW for five years, which the measures cease to cover as they expire."""
    for resource, holding in holdings_of(provider.organisation, PROGRAMME).items():
        mw = Decimal(f"{min(holding.summer_kw, holding.winter_kw) * _SHARE_COMMITTED / 1000:.3f}")
        for ahead, price in enumerate(_PRICES):
            year = month.year + ahead
            first, last = year.start, year.end.replace(day=1)
            enter_obligation(
                resource, by=provider.preparer, first_month=first, last_month=last, mw=mw, price=Decimal(price)
            )


EXAMPLES = {
    "utility-tracker.csv": Example(
        "The next export of Example Light and Power's tracker. Sign in as its officer, and file the month from Home.",
        lambda: tracker.as_csv(tracker.a_month_on(_first_export(), months()[1].last)),
    )
}
