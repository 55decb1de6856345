"""Which revision of a registration form holds when. A change under a waiver never reaches back to earlier events."""

from datetime import datetime
from itertools import groupby, pairwise

from django.db.models import Exists, Min, OuterRef, Q

from calculations.calendars.eastern import start_of
from calculations.methods.demand.dispatches import Term
from calculations.years import DeliveryYear
from mvportal.accounts.models import Organisation
from programmes.pjm_dr.programme import FORM, PROGRAMME
from submissions.models import Revision, Submission
from submissions.selectors import unsuperseded_decisions
from submissions.states import APPROVING


def terms_of(
    year: DeliveryYear, provider: Organisation | int | None = None, before: datetime | None = None
) -> dict[int, Term]:
    """By approved revision, leaving out the changes from `before` on.

    One that was received before the year began holds from its start, and a later one from its approval.
    """
    forms = Submission.objects.filter(programme=PROGRAMME, kind_key=FORM.key, year=year)
    forms = forms.filter(organisation=provider) if provider else forms
    standing = unsuperseded_decisions().filter(outcome__in=APPROVING, revision=OuterRef("pk"))
    revisions = (
        Revision.objects.filter(Exists(standing), submission__in=forms)
        .annotate(approved_at=Min("decisions__decided_at", filter=Q(decisions__outcome__in=APPROVING)))
        .order_by("submission_id", "number")
        .values_list("submission", "pk", "received_at", "approved_at")
    )
    terms, begins = dict[int, Term](), start_of(year.start)
    for _, rows in groupby(revisions, key=lambda row: row[0]):
        changes = [(pk, None if received < begins else approved) for _, pk, received, approved in rows]
        changes = [(pk, since) for pk, since in changes if not (since and before and since >= before)]
        terms |= {pk: Term(since=since, until=until) for (pk, since), (_, until) in pairwise(changes) if until}
        terms |= {pk: Term(since=since) for pk, since in changes[-1:]}
    return terms
