from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from mvportal.web.requests import signed_in
from submissions import access
from submissions.models import Revision, Submission


def reviewed(request: HttpRequest, reference: str) -> tuple[Submission, Revision]:
    """A submission that the user reviews, with the revision that is before them."""
    submission = get_object_or_404(access.reviewed_submissions(signed_in(request)), reference=reference)
    return submission, get_object_or_404(submission.revisions, pk=submission.revision_id)
