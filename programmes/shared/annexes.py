"""Records that follow a revision into its audit package."""

from collections.abc import Iterable, Iterator

from calculations.records.canonical import canonical, digest
from calculations.records.packages.schema import Annex
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.models import Event
from mvportal.history.services import record
from reviews.packages.scopes import Scope
from submissions.models import Resource, Revision


def sealed(annex: Annex) -> tuple[str, str]:
    """Its text, to keep, and the hash that goes into its history."""
    text = canonical(annex.model_dump(mode="json"))
    return text, digest(text)


def annex_to(resource: Resource, topic: str, title: str, facts: Iterable[tuple[str, str]], *, by: User) -> None:
    """Seal something that the operator has put on a resource's record. Call it with the resource locked.

    Each has a chain of its own, since a package holds an annex's whole chain and not every reader gets every annex.
    """
    chains = _chains(resource.pk, topic)
    chain = f"{chains}{Event.objects.filter(chain__startswith=chains).count() + 1}"
    facts = [("Recorded", clock.long_moment(clock.now())), *facts]
    text, sha256 = sealed(Annex(name=chain.replace(":", "-"), title=title, chain=chain, facts=facts))
    record(chain, "annex", title, by=by, annex=sha256, annex_json=text)


def annexed(scope: Scope, topic: str, revisions: Iterable[Revision]) -> Iterator[str]:
    """What `annex_to` sealed for the revisions' resources.

    An auditor was granted submissions and not the resource, and so gets the record as it stood at their receipt.
    """
    in_order = sorted(revisions, key=lambda revision: revision.received_at)
    received = {resource.id: revision.received_at for revision in in_order for resource in revision.content.resources}
    for resource, last in received.items():
        if isinstance(scope.subject, Resource) and resource != scope.subject.pk:
            continue
        events = Event.objects.filter(chain__startswith=_chains(resource, topic)).order_by("pk")
        for event in events.filter(at__lte=last) if scope.audience == "auditor" else events:
            yield event.entry.detail["annex_json"]


def _chains(resource: int, topic: str) -> str:
    return f"{topic}:{resource}:"
