"""An audit firm's access to a submission, which comes and goes with its assignment."""

from django.db.models import Q

from mvportal.accounts.models import Organisation, User
from mvportal.history.services import record
from reviews.audits.models import Audit
from reviews.audits.notifications import operators_of, tell
from submissions.models import Submission


def chain_for_access(submission: Submission, firm: Organisation) -> str:
    """The submission's history, unless the provider could tell from that of an audit that it does not know of."""
    telling = Q(state=Audit.State.OPEN) | Q(firm=firm)
    unannounced = Audit.objects.filter(telling, submission=submission, announced=False).first()
    return (unannounced or submission).chain


def take_audits_from(submission: Submission, firm: Organisation, *, by: User) -> None:
    """A firm that cannot read the submission cannot go on. Its sample and findings stay for whoever is next."""
    conducted = Audit.objects.filter(submission=submission, firm=firm, state=Audit.State.OPEN)
    for audit in conducted.select_for_update(no_key=True):
        audit.firm = None
        audit.save(update_fields=["firm"])
        event = record(audit.chain, "assign", f"Taken from {firm}, to which the submission was closed", by=by)
        tell(operators_of(audit), audit, event, "Nobody conducts it now. Assign it again, or cancel it.")


def end_access(audit: Audit, firm: Organisation, *, by: User) -> None:
    """Once the firm is replaced, or its audit canceled. Access that it had before any audit was opened stays."""
    audits = Audit.objects.filter(submission=audit.submission_id)
    if kept := set(audits.filter(firm=firm).exclude(state=Audit.State.CANCELLED).values_list("resource", flat=True)):
        if (grant := audit.submission.grants.filter(organisation=firm).first()) and grant.resources.exists():
            grant.resources.set(kept)
        return
    since = audits.earliest("opened_at").opened_at
    if audit.submission.grants.filter(organisation=firm, granted_at__gte=since).delete()[0]:
        chain = chain_for_access(audit.submission, firm) if audit.announced else audit.chain
        record(chain, "revoke", f"Closed to the auditors of {firm}", by=by)
