"""The day on which a Third Incremental Auction's planning parameters are posted sets the deadline to elect relief."""

from collections.abc import Iterator

from django.db.models import Model
from django.urls import reverse

from calculations.calendars.deadlines import deadline
from calculations.wording import counted, long_date
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Organisation, User
from mvportal.accounts.selectors import members, organisations_in
from mvportal.consequences import Consequence
from mvportal.market.selectors import rules_for
from mvportal.notices.services import notify
from programmes.pjm_ee.models import PlanningParameters
from programmes.pjm_ee.programme import PROGRAMME
from submissions.moving_deadlines import Move


class ReliefWatch:
    def __init__(self, before: PlanningParameters) -> None:
        self.before, self.key = before, before.pk
        self.providers = organisations_in(PROGRAMME, Organisation.Kind.PROVIDER)

    def _moves(self) -> Iterator[Move]:
        year = self.before.auction.year
        for now in PlanningParameters.objects.filter(pk=self.key).exclude(posted_on=self.before.posted_on):
            old, new = (
                deadline("relief_due", rules_for(PROGRAMME, year), {"third_parameters": each.posted_on})
                for each in (self.before, now)
            )
            if old and new and not (old.passed(clock.now()) and new.passed(clock.now())):
                yield Move(str(year), old.day, new)

    def consequences(self) -> Iterator[Consequence]:
        for move in self._moves():
            yield Consequence(counted(len(self.providers), "provider"), f"{move} They are told.", move.has_passed)

    def follow_up(self, by: User) -> None:
        for move in self._moves():
            notify(
                {person for provider in self.providers for person in members(provider, *FILING_ROLES)},
                key=f"relief-moved:{self.key}:{clock.now().isoformat()}",
                subject=f"The deadline to elect relief has moved to {long_date(move.after.day)}",
                body=str(move),
                path=reverse("submissions:home"),
            )


def watch_relief(row: Model) -> ReliefWatch | None:
    if not isinstance(row, PlanningParameters):
        return None
    before = PlanningParameters.objects.filter(pk=row.pk or 0, auction__kind="3IA").select_related("auction").first()
    return ReliefWatch(before) if before else None
