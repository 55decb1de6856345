"""The workbooks that a provider downloads and fills in. A rulebook names one as a method's `template`."""

from collections.abc import Callable

from mvportal.registry import Registry
from submissions.calculating.suppliers import described
from submissions.models import Submission

workbooks: Registry[Callable[[Submission], bytes]] = Registry("workbook")


@workbooks.register("measures")
def _measures(submission: Submission) -> bytes:
    from calculations.workbooks.measures import measures_workbook

    return measures_workbook(submission.programme, described(list(submission.claims.select_related("resource"))))
