"""The demo accounts of this program, and how they file a plan."""

from collections.abc import Sequence
from datetime import date, timedelta
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from calculations.rulebooks.loader import rulebook
from calculations.years import DeliveryYear
from mvportal.accounts.models import Organisation, Role, User
from mvportal.demo import accounts
from mvportal.market.models import Auction
from programmes.pjm_ee.demo.method_answers import method_answers
from submissions.demo import data, filing
from submissions.drafts.starting import start_submission
from submissions.models import Resource, Submission
from submissions.occasions import Occasion
from submissions.resources import create_resource

PROGRAMME = "pjm-ee"


def operator() -> Organisation:
    return accounts.organisation("Grid operator", Organisation.Kind.OPERATOR, PROGRAMME)


def reviewer() -> User:
    return accounts.account("reviewer", "Reviewer", Role.REVIEWER, operator())


@cache
def _written_answers() -> dict[str, dict[str, Any]]:
    return dict(yaml.safe_load(Path(__file__).with_name("answers.yaml").read_text(encoding="utf-8")))


def plan_answers(period: DeliveryYear) -> dict[str, dict[str, Any]]:
    timeline = [
        ("Survey the sites", "baseline", 0, 90),
        ("Install the equipment", "installation", 0, 330),
        ("Inspect a sample of sites", "post_installation", 240, 330),
    ]
    activities = [
        {
            "activity": name,
            "kind": kind,
            "starts": period.start + timedelta(first),
            "ends": period.start + timedelta(last),
        }
        for name, kind, first, last in timeline
    ]
    return _written_answers() | method_answers(period) | {"schedule": {"activities": activities}}


def measures_of(resources: Sequence[Resource]) -> list[dict[str, Any]]:
    zones = rulebook(PROGRAMME).zones
    return [
        row
        for each in resources
        for row in data.measure_rows(each.name, each.zone, zones[each.zone].states[0], each.installation_period)
    ]


class Provider(accounts.Provider):
    def __init__(self, letter: str) -> None:
        super().__init__(letter, PROGRAMME)

    def resource(self, name: str, zone: str, period: DeliveryYear) -> Resource:
        return create_resource(
            self.organisation, PROGRAMME, by=self.preparer, name=name, zone=zone, installation_period=period
        )

    def start(self, title: str, auction: Auction, resources: Sequence[Resource]) -> Submission:
        kind, occasion = rulebook(PROGRAMME).kinds["initial-plan"], Occasion.of_auction(auction)
        return start_submission(self.organisation, kind, occasion, by=self.preparer, title=title, resources=resources)

    def answered(self, title: str, auction: Auction, resources: Sequence[Resource]) -> Submission:
        """A draft with every section answered, and no calculation yet."""
        draft = self.start(title, auction, resources)
        filing.answer_sections(draft, plan_answers(resources[0].installation_period), by=self.preparer)
        return draft

    def upload_measures(self, draft: Submission, rows: Sequence[dict[str, Any]]) -> None:
        files = {"measures": ("measures.csv", data.measures_csv(rows))}
        filing.calculate_with(draft, "stipulated", by=self.preparer, files=files)

    def claim(self, draft: Submission, *, times: float = 1) -> None:
        life_ends = date(draft.year.first + 6, 5, 31)
        filing.claim_as_calculated(draft, by=self.preparer, times=times, life_ends=life_ends, annual_mwh=3100)

    def complete(self, title: str, auction: Auction, resources: Sequence[Resource], *, times: float = 1) -> Submission:
        """A draft that is ready to be certified. It claims `times` what its workbook gives."""
        draft = self.answered(title, auction, resources)
        self.upload_measures(draft, measures_of(resources))
        self.claim(draft, times=times)
        return draft

    def submit(self, draft: Submission) -> Submission:
        filing.submit(draft, preparer=self.preparer, officer=self.officer)
        return draft
