from django.http import HttpRequest

from mvportal.web.panels import Panel
from programmes.pjm_ee.reports.planned import planned
from submissions.dossiers import Dossier


def planned_and_installed(request: HttpRequest | None, dossier: Dossier) -> Panel | None:
    if not (resources := planned(dossier)):
        return None
    figures = [
        (each, figure, in_plan, None if figure.calculated is None else figure.spec.rounded(figure.calculated) - in_plan)
        for each in resources
        for figure, in_plan in zip(each.line.figures, each.plan.capacity, strict=False)
    ]
    timelines = dict.fromkeys((each.plan.submission, tuple(each.activities)) for each in resources)
    return Panel("pjm_ee/panels/planned.html", {"figures": figures, "timelines": list(timelines)})
