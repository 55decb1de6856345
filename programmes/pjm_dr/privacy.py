"""What the log of downloads and a purge need to know of this program's files."""

from collections.abc import Iterable

from django.db.models import QuerySet

from programmes.pjm_dr.models import Letter, NoticeStep, Settlement
from reviews.privacy.hooks import CALCULATIONS, HOLDINGS, ROUTES, Holding, Route
from submissions.models import Submission


def _settlements(submissions: QuerySet[Submission]) -> Iterable[int]:
    return Settlement.objects.filter(revision__submission__in=submissions).values_list("calculation", flat=True)


HOOKS = [
    ROUTES.call(Route("letter", lambda pk: Letter.objects.get(pk=pk).site.revision.submission, ("api:download_dr_",))),
    ROUTES.call(Route("step", lambda pk: NoticeStep.objects.get(pk=pk).request.submission, ("api:download_dr_",))),
    HOLDINGS.call(Holding(Letter, ("file",), "site__revision__submission")),
    HOLDINGS.call(Holding(NoticeStep, ("file",), "request__submission")),
    CALCULATIONS.call(_settlements),
]
