from datetime import date, datetime, time

from calculations.calendars.eastern import EASTERN
from mvportal.demo.loading import settle
from programmes.coned_nws.calls import declaring
from programmes.coned_nws.calls.rules import Hours
from programmes.coned_nws.demo.accounts import Participant, approve, reviewer
from programmes.coned_nws.demo.readings import meter_file
from programmes.coned_nws.seasons.statements import statement_of
from submissions.checks import findings_for
from submissions.dossiers import Dossier
from tests.sharing import shared

FIRST, JULY_15, LAST = date(2025, 5, 1), date(2025, 7, 15), date(2025, 9, 30)
AFTERNOON = Hours(14, 18)


def at(day, hour, minute=0):
    return datetime.combine(day, time(hour, minute), EASTERN)


def discharging(kw, otherwise=0):
    return lambda moment: kw if 14 <= moment.hour < 18 else otherwise


def codes(submission):
    dossier = Dossier.of_draft(submission) if submission.is_unsent else Dossier.of_revision(submission.revision)
    return {flag.code for flag in findings_for(dossier)}


def statement(season):
    return statement_of(Dossier.of_draft(season))


class Summer:
    """The overload period is 12:00 to 22:00, the incentive $2,000/kW and the deduction rate $2.50/kWh."""

    def __init__(self):
        self.a, self.utility = Participant("A"), reviewer()

    @shared
    def plan(self, technology="storage", name="Battery", project=None, year=2025, kw=1000, **changes):
        return self.a.plan(project or self.a.project(name), technology, year, kw, **changes)

    @shared
    def confirmed(self, *arguments, **options):
        return self.approve(self.a.submit(self.plan(*arguments, **options))).claims.get().resource

    def approve(self, submission):
        return approve(submission, by=self.utility)

    def event(self, project, day=JULY_15, hours=AFTERNOON, **options):
        options.setdefault("notified_at", at(FIRST, 0))
        (call,) = declaring.declare_event([project], day, hours=hours, by=self.utility, **options)
        settle()
        return call

    def upload(self, project, power, first=JULY_15, last=LAST, minutes=60, **options):
        content = meter_file(first, last, power, minutes)
        return self.a.upload(project, 2025, f"from-{first}.csv", content, **options)
