"""The demo accounts of this program, and how they file."""

from collections.abc import Mapping, Sequence
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

import yaml
from django.core.files.base import ContentFile

from calculations.methods.isone.months import Month
from calculations.rulebooks.loader import rulebook
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Organisation, Role, User
from mvportal.demo import accounts
from mvportal.demo.loading import settle
from mvportal.market.models import Auction, ParameterValue
from programmes.isone.assets.approving import approve_assets
from programmes.isone.assets.registering import register_asset
from programmes.isone.certifications.inviting import invite_certifier
from programmes.isone.demo import data
from programmes.isone.models import Asset, SystemLoad
from programmes.isone.months import system_load
from programmes.isone.programme import CERTIFICATION, MONTHLY, PLAN, PROGRAMME
from reviews.decisions import decide
from reviews.verdicts import Verdict
from submissions.demo import filing
from submissions.demo.data import measures_csv
from submissions.drafts.analyses import remove_analysis
from submissions.drafts.attachments import attach
from submissions.drafts.starting import start_submission
from submissions.models import Resource, Revision, Submission
from submissions.occasions import Occasion
from submissions.resources import create_resource
from submissions.states import State

Answers = dict[str, dict[str, Any]]
REFERENCE_MANUAL = "Example Technical Reference Manual"


def operator() -> Organisation:
    return accounts.organisation("New England operator", Organisation.Kind.OPERATOR, PROGRAMME)


def reviewer() -> User:
    return accounts.account("reviewer-isone", "New England reviewer", Role.REVIEWER, operator())


def administrator() -> User:
    return accounts.account("administrator-isone", "New England administrator", Role.ADMINISTRATOR, operator())


def certifier() -> User:
    firm = accounts.organisation("Certifying firm", Organisation.Kind.INDEPENDENT, PROGRAMME)
    return accounts.account("certifier", "Independent certifier", Role.AUDITOR, firm)


def written(name: str) -> Answers:
    return dict(_all_written()[name])


@cache
def _all_written() -> dict[str, Answers]:
    return dict(yaml.safe_load(Path(__file__).with_name("answers.yaml").read_text(encoding="utf-8")))


def merged(*layers: Mapping[str, Mapping[str, Any]]) -> Answers:
    answers: Answers = {}
    for layer in layers:
        for section, given in layer.items():
            answers[section] = answers.get(section, {}) | dict(given)
    return answers


def plan_answers(measure_type: str, provider: str, operating: date) -> Answers:
    known = {"sponsor": {"lead_participant": provider}, "project": {"commercial_operation": operating.isoformat()}}
    return merged(written("common"), written(measure_type), known)


def auction(year: DeliveryYear, plans_due: date) -> Auction:
    """Existing capacity qualifies a month before new capacity, and the auction is eight months after."""
    days = {"existing_qualification": -30, "new_qualification": 0, "qualification_notice": 110, "opens": 240}
    dates = {name: date.fromordinal(plans_due.toordinal() + after) for name, after in days.items()}
    details = {"opens": dates.pop("opens"), "dates": {name: day.isoformat() for name, day in dates.items()}}
    return Auction.objects.get_or_create(programme=PROGRAMME, year=year, kind="FCA", defaults=details)[0]


def enter_forecasts() -> None:
    for season, mw in data.FORECASTS_MW.items():
        made_up = {"value": mw, "reason": "Made up for the demo."}
        ParameterValue.objects.get_or_create(programme=PROGRAMME, name=f"{season}_peak_forecast_mw", defaults=made_up)


def publish_load(month: Month, *, by: User, content: bytes | None = None) -> SystemLoad:
    upload = ContentFile(content or data.system_load_csv(month), name=f"system-load-{month}.csv")
    load = system_load.upload_system_load(month.first, upload, by=by)
    settle()
    system_load.publish_system_load(load, by=by)
    return load


def approve(submission: Submission, *, by: User) -> Revision:
    revision = submission.revisions.latest("number")
    decide(submission, Verdict(State.APPROVED, revision.number), by=by)
    settle()
    submission.refresh_from_db()
    return revision


class Provider(accounts.Provider):
    def __init__(self, letter: str, installed: DeliveryYear) -> None:
        """Its efficiency measures were installed in that year."""
        super().__init__(letter, PROGRAMME)
        self.installed = installed

    def resource(self, name: str, zone: str, measure_type: str, **details: Any) -> Resource:
        usual = {"resource_type": "on_peak", "measure_type": measure_type}
        if measure_type == "generation":
            details = {"nameplate_mw": "1.500", "delivery_points": "single", "net_supply_capable": False} | details
        return create_resource(
            self.organisation, PROGRAMME, by=self.preparer, name=name, zone=zone, details=usual | details
        )

    def asset(self, resource: Resource, since: date, *, approved: bool = True, **fields: Any) -> Asset:
        """The ISO can approve it only once the resource has been submitted."""
        usual: dict[str, Any] = {"name": resource.name, "expected_kw": 500, "in_service_from": since}
        if resource.details["measure_type"] == "efficiency":
            usual["is_aggregate"] = True
        else:
            usual["distribution_company"], usual["account"] = "Example Light and Power", f"{resource.pk:010}"
            usual["address"] = f"{resource.pk} Harbor Road, Example City"
        asset = register_asset(resource, by=self.preparer, **usual | fields)
        if approved and resource.submitted_in.exists():
            return approve_assets({asset.pk: asset.version}, by=reviewer())[0]
        return asset

    def start(
        self, kind: str, occasion: Occasion, title: str, resources: Sequence[Resource], **more: Any
    ) -> Submission:
        chosen = rulebook(PROGRAMME).kinds[kind]
        return start_submission(
            self.organisation, chosen, occasion, by=self.preparer, title=title, resources=resources, **more
        )

    def attach(self, draft: Submission, section: str, name: str) -> None:
        attach(draft, section, [ContentFile(b"Made up for the demo.\n", name=name)], by=self.preparer)

    def measures(self, resources: Sequence[Resource]) -> dict[str, filing.Upload]:
        return {"measures": ("measures.csv", measures_csv(data.measures_of(resources, self.installed)))}

    def plan(self, resource: Resource, held: Auction, references: Sequence[tuple[str, date]] = ()) -> Submission:
        """A draft that is ready to be certified."""
        measure_type = resource.details["measure_type"]
        draft = self.start(PLAN, Occasion.of_auction(held), resource.name, [resource])
        if measure_type == "efficiency":
            references = [(REFERENCE_MANUAL, self.installed.start), *references]
            filing.calculate_with(draft, "stipulated", by=self.preparer, files=self.measures([resource]))
        else:
            kw, more = (1300, {"parasitic_kw": 45}) if measure_type == "generation" else (420, {})
            facility = {"name": resource.name, "summer_kw": kw, "winter_kw": kw, "availability": 95, **more}
            inputs = {"facilities": [facility]}
            filing.calculate_with(draft, f"expected_{measure_type}", resource, by=self.preparer, inputs=inputs)
        return self.complete_plan(draft, measure_type, references)

    def complete_plan(self, draft: Submission, measure_type: str, references: Sequence[tuple[str, date]]) -> Submission:
        """One that has its calculation."""
        answers = plan_answers(measure_type, self.organisation.name, draft.year.start)
        if references:
            rows = [{"title": title, "publisher": "Example Council", "published": day} for title, day in references]
            answers["references"] = {"has_references": True, "reference_documents": rows}
            self.attach(draft, "references", "reference-documents.txt")
        filing.answer_sections(draft, answers, by=self.preparer)
        self.attach(draft, "project", "engineering-estimate.txt")
        filing.claim_as_calculated(draft, by=self.preparer)
        return draft

    def month(self, resource: Resource, month: Month, *, based_on: Revision | None = None, **inputs: Any) -> Submission:
        """A draft that is ready to be certified."""
        draft = self.start(
            MONTHLY, Occasion.of_month(PROGRAMME, month.first), resource.name, [resource], based_on=based_on
        )
        filing.answer_sections(draft, written("month"), by=self.preparer)
        if resource.details["measure_type"] != "efficiency":
            for copied in draft.analyses.all():
                remove_analysis(copied, by=self.preparer)
            self._meter(draft, resource, month, inputs)
        elif not based_on:
            filing.calculate_with(draft, "month_efficiency", by=self.preparer, files=self.measures([resource]))
        settle()
        filing.claim_as_calculated(draft, by=self.preparer)
        return draft

    def _meter(self, draft: Submission, resource: Resource, month: Month, inputs: dict[str, Any]) -> None:
        measure_type = resource.details["measure_type"]
        baseline = data.steady(month, 900, site=resource.name)
        loads = {"baseline": baseline, "reporting": baseline - data.load_reduction(month)}
        if measure_type == "generation":
            loads = {"meter": data.steady(month, 1300, site=resource.name), "parasitic_load": data.steady(month, 45)}
        if resource.details.get("net_supply_capable"):
            loads["facility_load"] = data.net_facility_load(month, resource.name)
        files = {name: (f"{name.replace('_', '-')}-{month}.csv", data.meter_csv(kw)) for name, kw in loads.items()}
        inputs = {"low_kw": 0 if measure_type == "generation" else 200, "high_kw": 1500} | inputs
        filing.calculate_with(draft, f"month_{measure_type}", resource, by=self.preparer, files=files, inputs=inputs)

    def certification(
        self, resources: Sequence[Resource], year: DeliveryYear, invited: User | None = None
    ) -> Submission:
        """With its certificate uploaded, unless somebody is `invited` to sign."""
        draft = self.start(CERTIFICATION, Occasion(PROGRAMME, year), f"Certification for {year}", resources)
        named = {"certifier_email": invited.email} if invited else {"certified_on": clock.today().isoformat()}
        filing.answer_sections(draft, merged(written("certification"), {"certifier": named}), by=self.preparer)
        if invited:
            invite_certifier(draft, by=self.preparer)
        else:
            self.attach(draft, "certifier", "signed-certificate.txt")
        return draft

    def submit(self, draft: Submission) -> Submission:
        filing.submit(draft, preparer=self.preparer, officer=self.officer)
        settle()
        return draft
