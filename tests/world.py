"""People, an auction, and submissions in whichever state a test needs, all made through the real services."""

import itertools
from datetime import timedelta

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Role
from mvportal.demo import accounts
from mvportal.market.models import Auction
from programmes.pjm_ee.demo.accounts import PROGRAMME, Provider, operator, reviewer
from reviews.decisions import decide
from reviews.verdicts import Verdict
from submissions.models import Resource
from submissions.states import State
from tests.sharing import shared


class World:
    def __init__(self):
        self.a, self.b = Provider("A"), Provider("B")
        self.reviewer = reviewer()
        self.auditor = accounts.auditor(PROGRAMME)
        self.administrator = accounts.account("administrator", "Administrator", Role.ADMINISTRATOR, operator())
        today = clock.today()
        self.auction = Auction.objects.create(
            programme=PROGRAMME, year=DeliveryYear.holding(today) + 3, kind="BRA", opens=today + timedelta(days=60)
        )

    @shared
    def resource(self, provider=None, zone="PECO", period=None):
        taken = set(Resource.objects.values_list("name", flat=True))
        name = next(name for number in itertools.count(1) if (name := f"Resource {number}") not in taken)
        return (provider or self.a).resource(name, zone, period or self.auction.year - 1)

    @shared
    def draft(self, provider=None, *, resources=None, times=1, title="Lighting plan"):
        """One that is ready to be certified, and claims `times` what its workbook gives."""
        provider = provider or self.a
        return provider.complete(title, self.auction, resources or [self.resource(provider)], times=times)

    @shared
    def submitted(self, provider=None, **options):
        return (provider or self.a).submit(self.draft(provider, **options))

    @shared
    def approved(self, provider=None, **options):
        return self.decided(self.submitted(provider, **options), State.APPROVED)

    @shared
    def denied(self, provider=None, **options):
        return self.decided(self.submitted(provider, **options), State.DENIED, inadequacies={"metering": "Too brief."})

    def decided(self, submission, outcome, **verdict):
        decide(submission, Verdict(outcome, submission.revision.number, **verdict), by=self.reviewer)
        submission.refresh_from_db()
        return submission
