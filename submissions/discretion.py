"""Providers compete, so what a reviewer writes to one should name no other."""

import re
from collections.abc import Iterable

from calculations.wording import listed
from mvportal.accounts.models import User
from mvportal.refusals import Refusal
from submissions.access import reviewed_submissions
from submissions.models import Resource, Revision, Submission

RIVAL_NAMED = "rival_named"
_SHORTEST_NAME = 4


def rivals_named(submission: Submission, texts: Iterable[str], *, by: User) -> list[str]:
    """Other providers, with their references and resources. Only those that the reviewer may know, or it would answer
    guesses; and none that is part of a name of the provider's own."""
    if not (written := _plain(" | ".join(filter(None, texts)))):
        return []
    others = reviewed_submissions(by).filter(programme=submission.programme).order_by()
    others = others.exclude(organisation=submission.organisation_id)
    filed = Revision.objects.filter(submission__in=others.values("pk")).order_by()
    names = {name for pair in others.values_list("reference", "organisation__name") for name in pair}
    names |= set(filed.values_list("resources__name", flat=True).distinct())
    if not (found := [name for name in names if name and len(name) >= _SHORTEST_NAME and _holds(written, name)]):
        return []
    resources = Resource.objects.filter(submitted_in__submission__organisation=submission.organisation_id)
    own = _plain(" | ".join([submission.organisation.name, *resources.values_list("name", flat=True).distinct()]))
    return sorted(name for name in found if not _holds(own, name))


def require_discretion(submission: Submission, texts: Iterable[str], *, by: User, field: str) -> None:
    """A name can also be plain words, so whoever calls this lets the reviewer confirm and go on."""
    if named := rivals_named(submission, texts, by=by):
        message = (
            f"The provider will read this, and it names another provider or its work. "
            f"Take out {listed([f'“{name}”' for name in named])}, or confirm that it gives nothing away."
        )
        raise Refusal(message, code=RIVAL_NAMED, field=field)


def _plain(text: str) -> str:
    return " ".join(text.casefold().split())


def _holds(text: str, name: str) -> bool:
    return (name := _plain(name)) in text and bool(re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text))
