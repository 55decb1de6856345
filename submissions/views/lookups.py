"""Finding a view's object among those that the user may see."""

import re
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect

from calculations.rulebooks.loader import rulebooks
from mvportal.accounts.models import FILING_ROLES, Organisation, User
from mvportal.web.requests import signed_in
from submissions import access
from submissions.dossiers import Dossier
from submissions.models import Revision, Submission

View = Callable[..., HttpResponseBase]


def own_submission(request: HttpRequest, reference: str) -> Submission:
    return get_object_or_404(access.own_submissions(signed_in(request)), reference=reference)


def readable_revision(request: HttpRequest, reference: str, number: int) -> Revision:
    revisions = access.readable_revisions(signed_in(request))
    return get_object_or_404(revisions, submission__reference=reference, number=number)


def readable_dossier(user: User, reference: str, number: int | None) -> Dossier:
    """A revision's or, with no number, that of the user's own draft. For pages that show its files' rows."""
    if number is None:
        return Dossier.of_draft(get_object_or_404(access.own_submissions(user), reference=reference))
    revisions = access.readable_revisions(user)
    found = get_object_or_404(revisions, submission__reference=reference, number=number)
    return Dossier.of_revision(access.require_files(user, found))


def dossier_page(view: View) -> View:
    """For a page about a draft or a revision alike. Its address has the `version`: `draft`, or a revision's number."""

    @wraps(view)
    def with_dossier(request: HttpRequest, reference: str, version: str, **arguments: Any) -> HttpResponseBase:
        if not re.fullmatch("draft|[0-9]{1,9}", version):
            raise Http404
        number = None if version == "draft" else int(version)
        return view(request, readable_dossier(signed_in(request), reference, number), **arguments)

    return with_dossier


def revision_with_files(request: HttpRequest, reference: str, number: int) -> Revision:
    return access.require_files(signed_in(request), readable_revision(request, reference, number))


def desks(user: User) -> list[dict[str, Any]]:
    """Each organization and program that the user files for."""
    return [
        {"organisation": organisation, "book": book}
        for organisation in user.organisations_as(*FILING_ROLES)
        for key, book in rulebooks().items()
        if key in organisation.programmes
    ]


def own_organisation(request: HttpRequest, organisation: int, programme: str) -> Organisation:
    for each in signed_in(request).organisations_as(*FILING_ROLES):
        if each.pk == organisation and programme in each.programmes and programme in rulebooks():
            return each
    raise Http404


def draft_page(view: View) -> View:
    """Gives the view the user's own submission. A POST always reaches it, so that a refusal keeps what was typed."""

    @wraps(view)
    def with_submission(request: HttpRequest, reference: str, **arguments: Any) -> HttpResponseBase:
        submission = own_submission(request, reference)
        if request.method != "POST" and not submission.is_draft:
            messages.info(request, "Only a draft can be changed.")
            return redirect(submission)
        return view(request, submission, **arguments)

    return with_submission
