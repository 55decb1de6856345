"""The demo accounts of this program, and how they file."""

from collections.abc import Mapping, Sequence
from typing import Any

from calculations.years import DeliveryYear
from mvportal.accounts.models import Organisation, Role, User
from mvportal.demo import accounts
from mvportal.demo.loading import settle
from mvportal.market.models import Auction
from programmes.pjm_dr.demo import data
from programmes.pjm_dr.demo.data import Row
from programmes.pjm_dr.events.reports import start_report
from programmes.pjm_dr.models import Territory
from programmes.pjm_dr.programme import FORM, PLAN, PROGRAMME
from submissions.demo import filing
from submissions.drafts.starting import start_submission
from submissions.models import Resource, Submission
from submissions.occasions import Occasion
from submissions.resources import create_resource

_TELEPHONE = "555 0100"
_PLANNED = {
    "has_planned": True,
    "methods": "Raising cooling set points, pausing batch processes and dimming lights.",
    "customer_types": "Offices, stores and plants with interval meters.",
    "acquisition": "Two account managers, who signed about as many customers in each of the last two years.",
    "market": "The plan needs under a tenth of the zone's unregistered commercial load.",
}
_OWN_COMPARISON = {"own": True, "method": "The mean of the last five weekdays with the same bookings."}


def reviewer() -> User:
    operator = accounts.organisation("Grid operator", Organisation.Kind.OPERATOR, PROGRAMME)
    return accounts.account("reviewer", "Reviewer", Role.REVIEWER, operator)


def distributor() -> User:
    company = accounts.organisation("Distribution company", Organisation.Kind.DISTRIBUTOR, PROGRAMME)
    Territory.objects.get_or_create(zone="PECO", defaults={"distributor": company})
    return accounts.account("distributor", "Distributor", Role.DISTRIBUTOR, company)


def _schedule(rows: Sequence[Row], year: DeliveryYear) -> list[Row]:
    totals: dict[tuple[str, str], tuple[int, float]] = {}
    for row in rows:
        place, customers = (row["zone"], row["segment"]), row.get("customers", 1)
        count, kw = totals.get(place, (0, 0))
        totals[place] = count + customers, kw + row.get("nominated_kw", customers * row.get("average_nominated_kw", 0))
    return [
        {"zone": zone, "segment": segment, "by": year.start, "customers": count, "nominated_mw": round(kw / 1000, 3)}
        for (zone, segment), (count, kw) in totals.items()
    ]


class Provider(accounts.Provider):
    def __init__(self, letter: str) -> None:
        super().__init__(letter, PROGRAMME)

    def resource(self, zone: str) -> Resource:
        """Its one resource in the zone."""
        found = self.organisation.resources.filter(programme=PROGRAMME, zone=zone).first()
        return found or create_resource(self.organisation, PROGRAMME, by=self.preparer, name=f"{zone} load", zone=zone)

    def plan(self, auction: Auction, sites: Sequence[Row], segments: Sequence[Row] = ()) -> Submission:
        """A draft that is ready to be certified."""
        rows, by = [*sites, *segments], self.preparer
        resources = [self.resource(zone) for zone in sorted({row["zone"] for row in rows})]
        title, occasion = f"Demand resources for {auction.year}", Occasion.of_auction(auction)
        draft = start_submission(self.organisation, PLAN, occasion, by=by, title=title, resources=resources)
        answers: dict[str, dict[str, Any]] = {
            "summary": {"contact_phone": _TELEPHONE},
            "planned": _PLANNED,
            "schedule": {"milestones": _schedule(rows, auction.year)},
            "subsidy": {"subsidised": False},
        }
        filing.answer_sections(draft, answers, by=by)
        files = {"sites_file": ("sites.csv", data.sites_csv(sites))} if sites else {}
        filing.calculate_with(draft, "sites", by=by, files=files, inputs={"segments": list(segments)})
        filing.claim_as_calculated(draft, by=by)
        return draft

    def form(
        self, year: DeliveryYear, rows: Sequence[Row], zones: Sequence[str] = ("PECO",), **inputs: Any
    ) -> Submission:
        """A registration form that is ready to be certified."""
        by, title, occasion = self.preparer, f"Registrations for {year}", Occasion(PROGRAMME, year)
        resources = [self.resource(zone) for zone in zones]
        draft = start_submission(self.organisation, FORM, occasion, by=by, title=title, resources=resources)
        contacts = {"contact_phone": _TELEPHONE, "backup_name": "Duty dispatcher", "backup_phone": "555 0101"}
        filing.answer_sections(draft, {"dispatch": contacts}, by=by)
        files = {"registrations_file": ("registrations.csv", data.registrations_csv(rows))} if rows else {}
        filing.calculate_with(draft, "registrations", by=by, files=files, inputs=inputs)
        return draft

    def report(
        self, month: Occasion, loads: bytes, inputs: Mapping[str, Any] | None = None, comparison: bytes = b""
    ) -> Submission:
        draft = start_report(self.organisation, month, by=self.preparer)
        filing.answer_sections(
            draft, {"comparison": _OWN_COMPARISON if comparison else {"own": False}}, by=self.preparer
        )
        files = {"meter": ("loads.csv", loads)} | ({"comparison": ("comparison.csv", comparison)} if comparison else {})
        filing.calculate_with(draft, "loads", by=self.preparer, files=files, inputs=inputs)
        return draft

    def submit(self, draft: Submission) -> Submission:
        filing.submit(draft, preparer=self.preparer, officer=self.officer)
        settle()
        return draft
