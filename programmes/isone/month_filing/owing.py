"""Which resources owe a month's report, and which report each has."""

from functools import cached_property
from typing import NamedTuple

from django.db.models import F
from django.urls import reverse

from calculations.calendars.deadlines import Deadline
from calculations.methods.isone.months import Month
from calculations.rulebooks.loader import rulebook
from mvportal import clock
from mvportal.accounts.models import Organisation
from programmes.isone.months.performance import owes_report
from programmes.isone.plans.approved import Plans
from programmes.isone.programme import MONTHLY, PROGRAMME
from submissions.deadlines import Deadlines
from submissions.models import Resource, Submission
from submissions.occasions import Occasion
from submissions.states import CLOSED

_MONTHS_BACK = 24
"""A waiver can keep an old month open."""


class OwedMonth(NamedTuple):
    provider: Organisation
    month: Month
    deadline: Deadline | None
    reports: dict[Resource, Submission | None]
    """Each resource that owes one or has begun one."""

    def get_absolute_url(self) -> str:
        return reverse("isone:month", args=[self.provider.pk, self.month])

    @property
    def occasion(self) -> Occasion:
        return Occasion.of_month(PROGRAMME, self.month.first)

    @property
    def is_open(self) -> bool:
        return not (self.deadline and self.deadline.passed(clock.now()))

    @property
    def unsent(self) -> int:
        return sum(report is None or report.is_unsent for report in self.reports.values())


class Owing:
    """One provider's months."""

    def __init__(self, provider: Organisation) -> None:
        self.provider, self._deadlines = provider, Deadlines()

    @cached_property
    def resources(self) -> list[Resource]:
        return list(self.provider.resources.filter(programme=PROGRAMME).prefetch_related("isone_assets"))

    @cached_property
    def _plans(self) -> Plans:
        return Plans(each.pk for each in self.resources)

    def month(self, month: Month) -> OwedMonth:
        filed = Submission.objects.filter(
            organisation=self.provider, programme=PROGRAMME, kind_key=MONTHLY, month=month.first
        ).exclude(state__in=CLOSED)
        listed = filed.select_related("organisation", "revision").annotate(covers=F("claims__resource"))
        # Of several, one that was sent stands before a draft, and otherwise the newest.
        begun = {each.covers: each for each in sorted(listed, key=lambda each: (not each.is_unsent, each.pk))}
        owing = (each for each in self.resources if each.pk in begun or owes_report(each, month, self._plans))
        return OwedMonth(self.provider, month, self._deadline(month), {each: begun.get(each.pk) for each in owing})

    def open_months(self) -> list[OwedMonth]:
        """Those that are over and can still be filed, the oldest first."""
        if not self.resources:
            return []
        past = (Month.holding(clock.today()) + back for back in range(-_MONTHS_BACK, 0))
        still_open = (each for each in past if (due := self._deadline(each)) and not due.passed(clock.now()))
        return [owed for each in still_open if (owed := self.month(each)).reports]

    def _deadline(self, month: Month) -> Deadline | None:
        name = rulebook(PROGRAMME).kinds[MONTHLY].file_by
        return self._deadlines.named(name, Occasion.of_month(PROGRAMME, month.first), self.provider.pk)
