from collections import defaultdict
from decimal import Decimal

from django.db.models import BigIntegerField, Exists, F, Max, OuterRef, QuerySet
from django.db.models.functions import Coalesce

from mvportal.accounts.models import User
from reviews.second_review.models import Proposal, Threshold
from reviews.verdicts import Approved
from submissions import access
from submissions.dossiers import Dossier
from submissions.models import Decision, Submission
from submissions.states import State

_IN_MEGAWATTS = {"MW": Decimal(1), "kW": Decimal("0.001")}
_BEFORE_THE_REVIEWERS = (State.SUBMITTED, State.UNDER_REVIEW, State.APPROVED, State.APPROVED_REDUCED, State.DENIED)


def size_mw(dossier: Dossier, approved: Approved) -> Decimal:
    """The largest of the submission's values of power, each added up over its resources.

    A value counts as the greater of its claim and its approval, so that one reviewer cannot reduce their way under
    the threshold. Where a kind of submission claims no power, its calculated values count.
    """
    powers = [spec for spec in dossier.content.values if spec.unit in _IN_MEGAWATTS]
    any_is_claimed = any(spec.claimed for spec in powers)
    totals: dict[str, Decimal] = defaultdict(Decimal)
    for line in dossier.lines:
        for spec, claimed, calculated in line.figures:
            if spec in powers and spec.claimed == any_is_claimed:
                stated = claimed if any_is_claimed else spec.rounded(calculated or 0)
                given = approved.get(line.resource.id, {}).get(spec.key)
                totals[spec.key] += max(abs(stated or Decimal(0)), abs(given or Decimal(0))) * _IN_MEGAWATTS[spec.unit]
    return max(totals.values(), default=Decimal(0))


def threshold_of(submission: Submission) -> Decimal | None:
    return Threshold.objects.filter(programme=submission.programme).values_list("megawatts", flat=True).first()


def _open() -> QuerySet[Proposal]:
    """The latest for each revision that is before the reviewers, if nothing has been decided on it since."""
    latest = Proposal.objects.order_by().values("revision").annotate(last=Max("pk")).values("last")
    last_seen = Coalesce(OuterRef("supersedes"), 0, output_field=BigIntegerField())
    since = Decision.objects.filter(revision=OuterRef("revision"), pk__gt=last_seen)
    return Proposal.objects.filter(
        ~Exists(since),
        pk__in=latest,
        revision__submission__revision=F("revision"),
        revision__submission__state__in=_BEFORE_THE_REVIEWERS,
    ).select_related("reviewer", "revision__submission__organisation")


def open_proposal(submission: Submission) -> Proposal | None:
    """Most submissions never had one, which is far quicker to ask."""
    if not Proposal.objects.filter(revision__submission=submission).exists():
        return None
    return _open().filter(revision__submission=submission).first()


def awaiting(user: User) -> QuerySet[Proposal]:
    """Those to which this reviewer could agree."""
    theirs = _open().filter(revision__submission__in=access.reviewed_submissions(user).values("pk"))
    return theirs.exclude(reviewer=user).defer("revision__content_json").order_by("revision__decision_due", "pk")
