from django.http import HttpRequest

from calculations.outlines.matching import narrative
from mvportal.web.panels import Panel
from submissions.dossiers import Dossier
from submissions.own_plans.selectors import own_plan_of

_FEWEST_QUESTIONS = 3
"""A month's report, with its one remark, has no document behind it."""


def offer(*, request: HttpRequest, dossier: Dossier) -> Panel | None:
    submission = dossier.submission
    if not submission.is_draft or sum(len(narrative(each)) for each in submission.kind.sections) < _FEWEST_QUESTIONS:
        return None
    return Panel("own_plans/offer.html", {"submission": submission, "plan": own_plan_of(submission)})
