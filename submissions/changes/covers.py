"""The lists of changes that a submission carries: against its own last revision, and against the one it follows."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from django.urls import reverse

from calculations.records.moves import Figures, Move, moves_between
from mvportal.manifests import Hook
from submissions.changes.comparing import Part, ValueChange, changed_parts, changed_values
from submissions.changes.measures import comparison_of
from submissions.dossiers import Dossier, figures_of, once_per_dossier
from submissions.models import Calculation, Decision, Revision
from submissions.selectors import approvals_in_force
from submissions.states import APPROVING


@dataclass
class Cover:
    key: str
    """`revised` or `followed`."""
    dossier: Dossier
    earlier: Revision

    @cached_property
    def decision(self) -> Decision | None:
        """The earlier revision's, as it stood when this one was received."""
        decisions, revision = self.earlier.decisions.all(), self.dossier.revision
        return (decisions.filter(decided_at__lte=revision.received_at) if revision else decisions).last()

    @cached_property
    def values(self) -> list[ValueChange]:
        decided = self.decision.values.all() if self.decision else []
        approved = {(value.resource_id, value.key): value.approved for value in decided}
        return changed_values(self.earlier.content, self.dossier.content, approved)

    @cached_property
    def calculated(self) -> list[Move]:
        """How the calculated values differ, which for a kind that claims nothing is all that it says of them."""
        content = self.dossier.content
        if not (content.valuation and self.dossier.calculated):
            return []
        before, after = figures_of(self.earlier_dossier.lines), figures_of(self.dossier.lines)
        everyone = {each.id: each for each in (*self.earlier.content.resources, *content.resources)}
        nothing: Figures = {str(each): {} for each in everyone}
        whole = content.model_copy(update={"resources": list(everyone.values())})
        return moves_between(whole, nothing | before, nothing | after)

    @cached_property
    def earlier_dossier(self) -> Dossier:
        return Dossier.of_revision(self.earlier)

    @cached_property
    def parts(self) -> list[Part]:
        own = (part for source in CHANGES.functions(self.dossier.submission) for part in source(self))
        return [*changed_parts(self.earlier.content, self.dossier.content), *own]

    @property
    def whole_parts(self) -> list[Part]:
        """Those that were added or removed, with nothing more to say."""
        return [part for part in self.parts if not part.changes]

    @cached_property
    def measures(self) -> Calculation | None:
        return comparison_of(self.earlier.content, self.dossier)

    @property
    def measures_path(self) -> str:
        reference, revision = self.dossier.submission.reference, self.dossier.revision
        if revision:
            return reverse("changes:measures", args=[reference, revision.number, self.key])
        return reverse("changes:draft_measures", args=[reference, self.key])


CHANGES: Hook[Callable[[Cover], Iterable[Part]]] = Hook()
"""What changed inside the files of a program's own kinds."""


@once_per_dossier
def covers_of(dossier: Dossier) -> list[Cover]:
    earlier = {"revised": _revised(dossier), "followed": _followed(dossier)}
    return [Cover(key, dossier, revision) for key, revision in earlier.items() if revision]


def _revised(dossier: Dossier) -> Revision | None:
    """The last that was decided. The changes in one that was withdrawn undecided are still news to the reviewer."""
    if dossier.revision is None:
        return dossier.submission.revision
    if dossier.revision.number == 1:
        return None
    decided = dossier.submission.revisions.filter(number__lt=dossier.revision.number, decisions__isnull=False)
    return decided.order_by("number").last()


def _followed(dossier: Dossier) -> Revision | None:
    """What it began as a copy of. One that began empty follows the last approval of any of its resources."""
    submission = dossier.submission
    if submission.based_on or not submission.kind.follows:
        return submission.based_on
    approvals = approvals_in_force().filter(
        revision__submission__kind_key__in=submission.kind.follows,
        revision__resources__in=[resource.id for resource in dossier.content.resources],
    )
    if dossier.revision:
        by_then = Decision.objects.filter(outcome__in=APPROVING, decided_at__lte=dossier.revision.received_at)
        approvals = approvals.filter(revision__in=by_then.values("revision"))
    last = approvals.exclude(revision__submission=submission).select_related("revision").order_by("revision_id").last()
    return last.revision if last else None
