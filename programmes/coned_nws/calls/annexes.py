"""The history of a season's calls, as its audit package holds it."""

from collections.abc import Iterator

from calculations.records.packages.schema import Annex
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.models import Event
from mvportal.history.services import record
from programmes.coned_nws.models import Call
from programmes.coned_nws.programme import SEASONS
from programmes.shared.annexes import sealed
from reviews.packages.scopes import Scope


def _chain(project: int, year: int) -> str:
    """Apart from the project's history, of which an auditor of one season may read nothing else."""
    return f"coned-nws-calls:{project}:{year}"


def keep_for_packages(call: Call, action: str, user: User | None, reason: str, flags: list[str]) -> None:
    facts = {
        "As of": clock.long_moment(clock.now()),
        "Times": call.times,
        "Participant told": clock.long_moment(call.notified_at) if call.notified_at else "",
        "Adjusted capacity": f"{call.adjusted_kw.normalize():,f} kW" if call.adjusted_kw else "",
        "Flags": ". ".join(flags),
        "Note": call.note,
        "Reason": reason.strip(),
    }
    annex = Annex(
        name=f"coned-nws-call-{call.pk}-{call.version}",
        title=f"{call} {action}",
        chain=_chain(call.project_id, call.day.year),
        facts=[(label, text) for label, text in facts.items() if text],
    )
    text, sha256 = sealed(annex)
    record(annex.chain, f"call.{action}", annex.title, by=user, annex=sha256, annex_json=text)


def call_histories(scope: Scope) -> Iterator[str]:
    chains = {
        _chain(project.id, revision.content.year.first)
        for revision in scope.revisions
        if revision.submission.kind_key in SEASONS
        for project in revision.content.resources
    }
    return (event.entry.detail["annex_json"] for event in Event.objects.filter(chain__in=chains).order_by("pk"))
