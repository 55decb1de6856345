from collections.abc import Iterator

from django.urls import reverse

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Organisation
from programmes.coned_nws.agreements import agreements_of, in_force
from programmes.coned_nws.programme import PROGRAMME
from programmes.coned_nws.selectors import seasons
from submissions.deadlines import Deadlines
from submissions.due import Due, sources
from submissions.occasions import Occasion


@sources.register("non-wires seasons")
def seasons_not_begun(organisation: Organisation, deadlines: Deadlines) -> Iterator[Due]:
    """Last year's is among them for as long as a waiver keeps it open."""
    if PROGRAMME not in organisation.programmes:
        return
    projects = list(organisation.resources.filter(programme=PROGRAMME).values_list("pk", flat=True))
    agreements, this_year = agreements_of(projects), clock.today().year
    begun = set(seasons().filter(organisation=organisation).values_list("claims__resource", "year"))
    for year in (this_year - 1, this_year):
        occasion = Occasion(PROGRAMME, DeliveryYear(year))
        for project, agreement in in_force(agreements, year).items():
            kind = agreement.project.book.kinds[agreement.season_kind]
            deadline = deadlines.named(kind.file_by, occasion, organisation.pk)
            if deadline and (project, occasion.year) not in begun:
                yield Due(
                    key=f"coned-nws-season:{project}:{year}",
                    title=f"{agreement.project}, summer {year}",
                    about=f"{kind.label} for {year}",
                    action="Upload its readings",
                    deadline=deadline,
                    path=reverse("coned_nws:season", args=[project, year]),
                )
