"""The history as a package holds it: every link, with the entries that its reader may not see sealed."""

from collections.abc import Collection, Iterator

from calculations.records.packages.schema import Link
from mvportal.history.models import Event
from reviews.packages.scopes import Scope
from submissions.histories import DRAFTING
from submissions.models import Resource, Submission


def _link(event: Event, *, shown: bool) -> Link:
    return Link(hash=event.hash, entry=event.entry if shown else event.entry.sealed)


def whole_history(chain: str) -> list[Link]:
    return [_link(event, shown=True) for event in Event.objects.filter(chain=chain)]


def submission_history(submission: Submission, scope: Scope, documents: Collection[str]) -> Iterator[Link]:
    """Work on drafts is the provider's own. A revision that is left out takes all that was said of it along."""
    numbers = {revision.number for revision in scope.revisions if revision.submission_id == submission.pk}
    under_way = min(numbers)
    for event in Event.objects.filter(chain=submission.chain):
        detail = event.entry.detail
        if event.action == "submit":
            under_way = detail["revision"]
        if event.action == "document":
            yield _link(event, shown=detail["name"] in documents)
        elif event.action in DRAFTING and scope.audience != "provider":
            yield _link(event, shown=False)
        else:
            yield _link(event, shown=under_way in numbers)


def resource_history(resource: Resource, scope: Scope) -> list[Link]:
    """The provider's edits are its own, and an auditor was granted submissions and not the resource."""
    if scope.audience == "auditor":
        return []
    return [
        _link(event, shown=scope.audience == "provider" or not event.action.startswith("resource."))
        for event in Event.objects.filter(chain=resource.chain)
    ]
