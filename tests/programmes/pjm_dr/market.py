"""Two providers and an operator, on dates that the tests can state."""

from datetime import date, datetime
from html import unescape

from django.core.files.base import ContentFile
from django.template.loader import render_to_string
from django.utils.html import strip_tags

from calculations.calendars.eastern import EASTERN
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Role
from mvportal.demo.accounts import account
from mvportal.demo.loading import settle
from mvportal.market.models import Auction, ParameterValue
from programmes.pjm_dr.demo import data
from programmes.pjm_dr.demo.accounts import Provider, reviewer
from programmes.pjm_dr.events.declaring import declare
from programmes.pjm_dr.models import Letter
from programmes.pjm_dr.plans import letters
from programmes.pjm_dr.plans.comparing import compare_all
from programmes.pjm_dr.programme import PROGRAMME
from reviews.decisions import decide
from reviews.verdicts import Verdict
from submissions.checks import findings_for
from submissions.documents.kinds import documents_due
from submissions.dossiers import Dossier
from submissions.waivers import grant_waiver
from tests.sharing import shared

YEAR = DeliveryYear(2024)
COLD_STORE = data.site("Cold store", "12 Harbor Road, Example City", "0048811", 1500)
SAME_STORE = data.site("Rival's name for it", "12 Harbor Rd", "48811", 1400)
MILL = data.site("Mill", "3 Mill Lane", "51920", 4000)
FORGE = data.site("Forge", "21 Forge Street", "90016", 5000)


def eastern(text):
    return datetime.fromisoformat(text).replace(tzinfo=EASTERN)


def on(text):
    return clock.held_at(eastern(text))


def upload(content=b"We expect to sign.", name="letter.txt"):
    return ContentFile(content, name=name)


def waive(provider, occasion, deadline, until):
    by = account("admin", "Administrator", Role.ADMINISTRATOR, reviewer().memberships.first().organisation)
    grant_waiver(provider.organisation, occasion, by=by, deadline=deadline, until=until, reason="Asked.")


def errors(draft):
    return {flag.code for flag in findings_for(Dossier.of_draft(draft)) if flag.severity == "error"}


def calculated(draft):
    return {figure.spec.key: figure.calculated for figure in Dossier.of_draft(draft).lines[0].figures}


def result(draft):
    return Dossier.of_draft(draft).workings[0].result


def printed(submission, kind):
    """The words of one of its PDFs, which are far quicker to come by than the PDF."""
    revision = submission.revision
    paper = next(each for each in documents_due(revision) if each.kind == kind)
    context = {
        "paper": paper,
        "dossier": Dossier.of_revision(revision),
        "content": revision.content,
        "revision": revision,
    }
    return " ".join(unescape(strip_tags(render_to_string(paper.template, context | paper.context()))).split())


class Market:
    """The auction opens on July 17, 2024: plans by June 17, letters by July 8, and the decision by July 10."""

    def __init__(self):
        self.a, self.b, self.reviewer = Provider("A"), Provider("B"), reviewer()
        self.auction = Auction.objects.create(programme=PROGRAMME, year=YEAR + 3, kind="BRA", opens=date(2024, 7, 17))
        factors = {"PECO": 1.1, "BGE": 1.1}
        ParameterValue.objects.create(programme=PROGRAMME, name="winter_weather_factors", value=factors, reason="Test")

    @shared
    def plans(self, sites_a=(COLD_STORE, MILL), sites_b=(FORGE, SAME_STORE)):
        with on("2024-06-10T10:00"):
            return [
                each.submit(each.plan(self.auction, sites)) for each, sites in ((self.a, sites_a), (self.b, sites_b))
            ]

    @shared
    def contest(self, **sites):
        """Site 1 of A's plan is site 2 of B's, and both have been told."""
        plans = self.plans(**sites)
        with on("2024-06-18T02:00"):
            compare_all()
        return plans

    def support(self, plan, provider, number, *, accepted=True):
        letters.file_letter(plan, [number], upload(), by=provider.preparer)
        letter = Letter.objects.get(site__revision=plan.revision, site__number=number)
        if accepted is not None:
            letters.assess(letter, accepted=accepted, by=self.reviewer, reason="" if accepted else "Unsigned.")
        return letter

    def decide(self, submission, outcome="approved", **verdict):
        settle()
        decision = decide(submission, Verdict(outcome, submission.revision.number, **verdict), by=self.reviewer)
        submission.refresh_from_db()
        return decision

    @shared
    def registered(self, rows, provider=None, **options):
        provider = provider or self.a
        with on("2024-05-01T10:00"):
            form = provider.submit(provider.form(YEAR, rows, **options))
            self.decide(form)
        return form

    def event(self, start="2024-07-16T14:00", end="2024-07-16T16:00", notified=None, kind="event", **options):
        notified_at = eastern(notified or f"{start[:10]}T00:00")
        return declare(
            kind, by=self.reviewer, notified_at=notified_at, start=eastern(start), end=eastern(end), **options
        )
