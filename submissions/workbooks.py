"""The workbooks that a provider downloads and fills in. A rulebook names one as a method's `template`."""

from collections.abc import Callable

from mvportal.manifests import Hook
from submissions.calculating.inputs import described
from submissions.models import Submission

WORKBOOKS: Hook[Callable[[Submission], bytes]] = Hook()


def workbook_for(submission: Submission, name: str) -> bytes:
    return WORKBOOKS.named(submission)[name](submission)


def measures(submission: Submission) -> bytes:
    from calculations.workbooks.measures import measures_workbook

    return measures_workbook(submission.programme, described(list(submission.claims.select_related("resource"))))
