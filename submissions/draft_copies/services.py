from django.core.exceptions import PermissionDenied
from django.db import transaction

from mvportal.accounts.models import User
from mvportal.jobs.services import enqueue
from mvportal.refusals import Refusal
from submissions.dossiers import Dossier
from submissions.draft_copies.models import DraftCopy
from submissions.models import Submission
from submissions.workflow import permissions
from submissions.workflow.transitions import locked

JOB = "draft_copies.make"


def state_of(dossier: Dossier) -> str:
    """The content's hash leaves out the results, so how many have come is added."""
    return f"{dossier.sha256}:{len(dossier.results)}"


@transaction.atomic
def order_copies(submission: Submission, *, by: User) -> list[DraftCopy]:
    """One in each format. One that is on its way, or that shows the draft as it is, is not made again."""
    draft = locked(submission)
    if not permissions.provider(draft, by):
        raise PermissionDenied
    if not draft.is_unsent:
        raise Refusal("This is no longer a draft. Its revision has its documents.", code="wrong_state")
    state = state_of(Dossier.of_draft(draft))
    for format in DraftCopy.Format:
        copy, new = draft.draft_copies.get_or_create(format=format)
        if new or not (copy.pending or copy.shows == state):
            copy.job, copy.file, copy.shows, copy.made_at = enqueue(JOB, copy=copy.pk), None, "", None
            copy.save()
    return list(draft.draft_copies.all())
