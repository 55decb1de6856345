"""A plan is approved with one regression model, and its reports keep that model when the engine gains a newer one."""

from calculations.first_results import model_of
from submissions.calculating.inputs import InputContext
from submissions.dossiers import Dossier
from submissions.models import Revision
from submissions.selectors import is_approved

_PLAN = "plan"


def plans_model(given: InputContext) -> str | None:
    """That of the newest approved plan with a regression for the resource. None in a plan, which takes today's."""
    submission, claim = given.submission, given.analysis.claim
    plans = {key for key, kind in submission.book.kinds.items() if (kind.family or key) == _PLAN}
    if claim is None or submission.kind_key in plans:
        return None
    approved = Revision.objects.filter(is_approved(), submission__kind_key__in=plans, resources=claim.resource_id)
    models = (
        model_of(each.result)
        for revision in approved.order_by("-received_at")
        for each in Dossier.of_revision(revision).workings
        if each.result and each.record.resource == claim.resource_id
    )
    return next(filter(None, models), None)
