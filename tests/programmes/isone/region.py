"""New England in the summer of 2024, with three resources whose plans are approved."""

from datetime import date, datetime, time

from calculations.calendars.eastern import EASTERN
from calculations.methods.isone.months import Month
from calculations.years import DeliveryYear
from mvportal import clock
from programmes.isone.demo import accounts
from submissions.checks import findings_for
from submissions.demo.filing import answer_sections
from submissions.dossiers import Dossier
from submissions.selectors import approved_values
from tests.sharing import shared

YEAR = DeliveryYear(2024)
JUNE, JULY, SEPTEMBER = (Month(date(2024, number, 1)) for number in (6, 7, 9))
PLANNING_DAY = date(2024, 1, 10)
STUDY = "Study of hours of use"


def on(day):
    """Act at noon of that day, given as a date or in ISO form."""
    return clock.held_at(datetime.combine(date.fromisoformat(str(day)), time(12), EASTERN))


def codes(submission, severity="error"):
    submission.refresh_from_db()
    dossier = Dossier.of_draft(submission) if submission.is_unsent else Dossier.of_revision(submission.revision)
    standing = (flag for flag in findings_for(dossier) if not getattr(flag, "cleared", False))
    return {flag.code for flag in standing if flag.severity == severity}


def approved(submission):
    values = approved_values().filter(decision__revision__submission=submission)
    return {each.key: None if each.approved is None else float(each.approved) for each in values}


class Region:
    def __init__(self):
        self.a, self.reviewer = accounts.Provider("A", YEAR - 2), accounts.reviewer()
        self.auction = accounts.auction(YEAR, date(2024, 1, 31))
        accounts.enter_forecasts()
        self.lights = self.planned("Lights", "efficiency", references=[(STUDY, date(2019, 8, 15))])
        self.engine = self.planned("Engine", "generation", net_supply_capable=True)
        self.peaker = self.planned("Peaker", "generation", resource_type="seasonal_peak")

    def planned(self, name, measure_type, references=(), **details):
        resource = self.a.resource(name, "CT", measure_type, **details)
        with on(PLANNING_DAY):
            self.approve(self.a.plan(resource, self.auction, references))
        self.a.asset(resource, JUNE.first)
        return resource

    def plan_of(self, resource):
        return resource.claims.get(submission__kind_key="plan").submission

    def answer(self, draft, **answers):
        answer_sections(draft, answers, by=self.a.preparer)

    def approve(self, draft):
        accounts.approve(self.a.submit(draft), by=self.reviewer)
        return draft

    @shared
    def reported(self, resource, month=JULY, **inputs):
        with on((month + 1).first):
            return self.a.submit(self.a.month(resource, month, **inputs))

    @shared
    def accepted(self, resource, month=JULY):
        report = self.reported(resource, month)
        accounts.approve(report, by=self.reviewer)
        return report
