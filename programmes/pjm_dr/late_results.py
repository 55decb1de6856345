"""What follows a result that comes only after its submission was received."""

from mvportal.jobs.services import enqueue
from submissions.documents.services import order_documents
from submissions.models import Calculation, Submission


def catch_up(job: str, calculation: Calculation) -> None:
    """The job that followed submitting found no result, so it runs again. A settlement's lets its PDF be made."""
    submitted = Submission.objects.get(calculations=calculation)
    if (revision := submitted.revision) and not submitted.is_unsent:
        if revision.settlements.filter(calculation=calculation).exists():
            order_documents(revision)
        else:
            enqueue(job, revision=revision.pk)
