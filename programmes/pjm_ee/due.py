"""The due dates that only this program knows of."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from django.urls import reverse

from calculations.wording import listed
from calculations.years import DeliveryYear
from programmes.pjm_ee.programme import PROGRAMME
from programmes.pjm_ee.restrictions.relief import Elections
from programmes.pjm_ee.timelines.agenda import Agenda
from submissions.due import Due
from submissions.models import Resource
from submissions.portfolios import Portfolio


def relief_path(resource: Resource, year: DeliveryYear) -> str:
    return f"{reverse('pjm_ee:relief', args=[resource.pk])}?year={year}"


def due_dates(portfolio: Portfolio) -> Iterator[Due]:
    if PROGRAMME in portfolio.provider.programmes and portfolio.resources(PROGRAMME):
        agenda = Agenda(portfolio)
        yield from _not_begun(agenda)
        yield from _elections(agenda)


def _not_begun(agenda: Agenda) -> Iterator[Due]:
    names: dict[Due, list[str]] = defaultdict(list)
    for filing in agenda.filings():
        if not agenda.begun(filing) and (due := agenda.start(filing)):
            names[due].append(filing.resource.name)
    for due, resources in names.items():
        yield replace(due, about=listed(resources, most=3))


def _elections(agenda: Agenda) -> Iterator[Due]:
    elections = Elections()
    for obligation in agenda.obligations:
        resource, year = obligation.resource, obligation.year
        for election in elections.open_to(obligation)[:1]:
            if election.due:
                title, action = f"Election of relief for {year}", f"Only if {election.restriction} prohibits it"
                key = f"relief:{resource.pk}:{year}"
                yield Due(key, title, resource.name, action, election.due, relief_path(resource, year))
