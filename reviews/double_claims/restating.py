"""What the rows that do not count leave of a revision's values."""

from django.db import transaction
from django.db.models import Exists, OuterRef

from calculations.wording import counted
from mvportal import clock
from mvportal.accounts.models import User
from reviews.double_claims.guards import left_without_disallowed
from reviews.double_claims.models import Match
from reviews.double_claims.selectors import DISALLOWED, matches_of, stakes
from reviews.values.facts import Cause, family_key
from reviews.values.models import RecordedFact
from reviews.values.recording import record_fact
from reviews.values.selectors import value_in_force
from submissions.dossiers import Dossier
from submissions.models import Revision
from submissions.selectors import is_approved
from submissions.workflow.transitions import locked


@transaction.atomic
def apply_rulings(revision: Revision, *, by: User | None = None) -> None:
    """Record each resource's new limit, if it has one. A provider whose value falls is shown the rows, as its own."""
    submission = locked(revision.submission)
    disallowed = matches_of(revision).filter(DISALLOWED)
    recorded = {each.resource_id: each.figures for each in revision_rulings(revision)}
    if not (lost := stakes(disallowed)) and not any(recorded.values()):
        return
    left = left_without_disallowed(Dossier.of_revision(revision))
    for resource in revision.resources.filter(pk__in={*lost, *recorded}).order_by("pk"):
        if (most := left.get(resource.pk, {})) == recorded.get(resource.pk):
            continue
        about = (resource, family_key(submission.kind), submission.occasion)
        reason = f"Every row of {revision} counts again."
        if stake := lost.get(resource.pk):
            reason = f"Left out of {revision} as claimed twice: {counted(stake.rows, 'row')}."
        record_fact(*about, Cause.RULING, most, reason=reason, by=by, reference=submission.reference, revision=revision)
        if (basis := value_in_force(*about).basis) and basis.cause == Cause.RULING:
            disallowed.filter(resource=resource, asked_at=None).update(asked_at=clock.now())


def revision_rulings(revision: Revision) -> list[RecordedFact]:
    return list(RecordedFact.objects.filter(revision=revision, cause=Cause.RULING).defer("annex_json"))


def apply_earlier_rulings() -> None:
    """The first release kept rulings without their effect on a value."""
    ruled = Match.objects.filter(DISALLOWED, revision=OuterRef("pk"))
    applied = RecordedFact.objects.filter(cause=Cause.RULING, revision=OuterRef("pk"))
    for revision in Revision.objects.filter(Exists(ruled), ~Exists(applied)).filter(is_approved()):
        apply_rulings(revision)
