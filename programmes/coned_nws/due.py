from collections.abc import Iterator

from django.urls import reverse

from calculations.years import DeliveryYear
from mvportal import clock
from programmes.coned_nws.programme import PROGRAMME, SEASONS
from programmes.coned_nws.projects.agreements import agreements_in, approved_capacities, in_force
from submissions.due import Due
from submissions.occasions import Occasion
from submissions.portfolios import Owned, Portfolio
from submissions.states import State

_CAPACITIES = Owned(
    approved_capacities()
    .select_related(None)
    .select_related("resource", "decision__revision")
    .only("approved", "resource__name", "resource__programme", "decision__revision__content_json"),
    by="resource__organisation",
)


def seasons_not_begun(portfolio: Portfolio) -> Iterator[Due]:
    """Last year's is among them for as long as a waiver keeps it open."""
    if PROGRAMME not in portfolio.provider.programmes or not portfolio.resources(PROGRAMME):
        return
    agreements, this_year = agreements_in(portfolio[_CAPACITIES]), clock.today().year
    claims = portfolio.claims(PROGRAMME, *SEASONS)
    begun = {(project, season.year) for project, season in claims if season.state != State.WITHDRAWN}
    for year in (this_year - 1, this_year):
        occasion = Occasion(PROGRAMME, DeliveryYear(year))
        for project, agreement in in_force(agreements, year).items():
            kind = agreement.project.book.kinds[agreement.season_kind]
            deadline = portfolio.deadlines.named(kind.file_by, occasion, portfolio.provider.pk)
            if deadline and (project, occasion.year) not in begun:
                yield Due(
                    key=f"coned-nws-season:{project}:{year}",
                    title=f"{agreement.project}, summer {year}",
                    about=f"{kind.label} for {year}",
                    action="Upload its readings",
                    deadline=deadline,
                    path=reverse("coned_nws:season", args=[project, year]),
                )
