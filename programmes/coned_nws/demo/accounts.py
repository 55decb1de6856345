"""The demo accounts of this program, and how they file."""

from datetime import date
from typing import Any

from django.core.files.base import ContentFile

from calculations.rulebooks.loader import rulebook
from calculations.years import DeliveryYear
from mvportal.accounts.models import Organisation, Role, User
from mvportal.demo import accounts
from mvportal.demo.loading import settle
from programmes.coned_nws.programme import PROGRAMME, PROJECT
from programmes.coned_nws.seasons.uploads import add_readings
from reviews.decisions import decide
from reviews.verdicts import Verdict
from submissions.demo import filing
from submissions.drafts.attachments import attach
from submissions.drafts.claims import save_claim
from submissions.drafts.starting import start_submission
from submissions.models import Resource, Submission
from submissions.occasions import Occasion
from submissions.resources import create_resource
from submissions.states import State

_DOCUMENTS = {"agreement": "signed-agreement", "drawings": "one-line-diagram", "commissioning": "commissioning-report"}


def utility() -> Organisation:
    return accounts.organisation("Utility", Organisation.Kind.OPERATOR, PROGRAMME)


def reviewer() -> User:
    return accounts.account("reviewer-nws", "Reviewer, non-wires", Role.REVIEWER, utility())


def vendor() -> User:
    firm = accounts.organisation("M&V vendor", Organisation.Kind.INDEPENDENT, PROGRAMME)
    return accounts.account("vendor", "M&V vendor's engineer", Role.REVIEWER, firm)


def approve(submission: Submission, *, by: User, reason: str = "") -> Submission:
    number = submission.revisions.count()
    decide(submission, Verdict(State.APPROVED, number, reason), by=by)
    settle()
    submission.refresh_from_db()
    return submission


def project_answers(technology: str, year: int, kw: float) -> dict[str, dict[str, Any]]:
    points = rulebook(PROGRAMME).tables["trend_points"]
    return {
        "agreement": {
            "number": f"EXAMPLE-{year}-{technology[0].upper()}{kw:.0f}",
            "network": "Example network",
            "address": "2 Example Street, Queens",
            "technology": technology,
            "last_year": year + 9,
            "overload_start": "12:00",
            "overload_end": "22:00",
            "incentive_per_kw": 2000,
            "deduction_per_kwh": "2.50",
        },
        "metering": {
            "meters": "One revenue-grade meter, class 0.2, at the system's disconnect.",
            "burns_fuel": technology != "storage",
            "trend_points": [key for key, point in points.items() if point["required"] or technology != "storage"],
            "parasitic_loads": "Cooling and controls.",
            "parasitic_metering": "netted",
        },
        "access": {"web_interface": "The site's monitoring dashboard", "data_access": True, "site_access": True},
        "drawings": {"stage": "as_built"},
        "commissioning": {
            "commissioned": True,
            "operation_date": date(year, 1, 1),
            "tested_kw": round(kw * 1.02, 1),
            "witnessed": True,
            "observations": "Four hours at full output, with no trip.",
        },
    }


class Participant(accounts.Provider):
    def __init__(self, letter: str) -> None:
        super().__init__(letter, PROGRAMME)

    def project(self, name: str) -> Resource:
        return create_resource(self.organisation, PROGRAMME, by=self.preparer, name=name, zone="QUEENS")

    def plan(self, project: Resource, technology: str, year: int, kw: float, **changes: dict[str, Any]) -> Submission:
        """A draft that is ready to be certified. `changes` are other answers, by section."""
        kind, occasion = project.book.kinds[PROJECT], Occasion(PROGRAMME, DeliveryYear(year))
        draft = start_submission(
            self.organisation, kind, occasion, by=self.preparer, title=project.name, resources=[project]
        )
        answers = {key: given | changes.get(key, {}) for key, given in project_answers(technology, year, kw).items()}
        filing.answer_sections(draft, answers, by=self.preparer)
        for section, name in _DOCUMENTS.items():
            text = f"This stands in for the {name.replace('-', ' ')}.\n".encode()
            attach(draft, section, [ContentFile(text, name=f"{name}.txt")], by=self.preparer)
        save_claim(draft.claims.get(), {"capacity_kw": kw}, by=self.preparer, version=0)
        return draft

    def upload(self, project: Resource, year: int, name: str, content: bytes, **options: Any) -> Submission:
        season = add_readings(project, year, [ContentFile(content, name=name)], by=self.preparer, **options)
        settle()
        return season

    def submit(self, draft: Submission) -> Submission:
        filing.submit(draft, preparer=self.preparer, officer=self.officer)
        return draft

    def submit_season(self, season: Submission) -> Submission:
        filing.claim_as_calculated(season, by=self.preparer)
        return self.submit(season)
