from django.db import transaction

from mvportal.accounts.models import User
from mvportal.jobs.models import Job
from mvportal.jobs.services import enqueue
from mvportal.refusals import Refusal
from submissions.drafts.editing import require_editable
from submissions.models import Attachment
from submissions.unused.selectors import TRIM, unused_in
from submissions.workflow.transitions import locked


@transaction.atomic
def order_copy(attachment: Attachment, *, by: User) -> Job:
    """Have a worker put a copy without the unused columns in the upload's place."""
    draft = locked(attachment.submission)
    require_editable(draft, by)
    if not (unused := next((each for each in unused_in(draft) if each.attachment == attachment), None)):
        raise Refusal(f"No column of {attachment} is known to be unused.", code="nothing_unused")
    if (job := unused.job) and job.unfinished:
        return job
    return enqueue(TRIM, attachment=attachment.pk, user=by.pk)
