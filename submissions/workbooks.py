"""The workbooks that a provider downloads and fills in. A rulebook names one as a method's `template`."""

from collections.abc import Callable

from django.http import Http404

from mvportal.manifests import Hook
from submissions.calculating.inputs import described
from submissions.drafts.analyses import offers_for
from submissions.models import Submission

WORKBOOKS: Hook[Callable[[Submission], bytes]] = Hook()


def workbook_for(submission: Submission, name: str) -> bytes:
    if name not in {offer.template for offer in offers_for(submission).values()}:
        raise Http404
    return WORKBOOKS.named(submission)[name](submission)


def measures(submission: Submission) -> bytes:
    from calculations.workbooks.measures import measures_workbook

    return measures_workbook(submission.programme, described(list(submission.claims.select_related("resource"))))
