"""What follows a result that comes only after its submission was received."""

from mvportal.jobs.services import enqueue
from programmes.pjm_dr.programme import PROGRAMME
from submissions.documents.services import order_documents
from submissions.followers import after_calculating
from submissions.models import Calculation, Submission


@after_calculating.register("PJM demand resources")
def _catch_up(calculation: Calculation) -> None:
    """The jobs of submitting found no result, so they run again. A settlement's result lets its PDF be made."""
    submitted = Submission.objects.filter(pk=calculation.submission_id or 0, programme=PROGRAMME).first()
    if submitted and (revision := submitted.revision) and not submitted.is_unsent:
        if revision.settlements.filter(calculation=calculation).exists():
            order_documents(revision)
        else:
            for name in submitted.kind.jobs.get("submit", []):
                enqueue(name, revision=revision.pk)
