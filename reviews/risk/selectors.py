from collections.abc import Iterable

from django.db.models import Case, FloatField, OuterRef, Q, Subquery, When
from django.db.models.functions import Coalesce

from mvportal.accounts.models import User
from reviews.risk.models import Assessment
from submissions.models import Submission


def _seen_by(user: User) -> Q:
    operated = Q(revision__submission__programme__in=user.operated_programmes())
    return (operated & Q(for_staff=True)) | (~operated & Q(for_staff=False))


def assessed(name: str, user: User) -> Coalesce:
    """For ordering submissions: that figure of the assessment which the user sees, or 0."""
    own = Assessment.objects.filter(revision=OuterRef("revision")).values(name)
    staff, others = (Subquery(own.filter(for_staff=each)) for each in (True, False))
    seen = Case(When(programme__in=user.operated_programmes(), then=staff), default=others)
    return Coalesce(seen, 0, output_field=FloatField())


def assessments_of(submissions: Iterable[Submission], user: User) -> dict[int | None, Assessment]:
    """By revision, for those that wait for a decision."""
    waiting = [each.revision_id for each in submissions if each.is_in_review]
    return {each.revision_id: each for each in Assessment.objects.filter(_seen_by(user), revision__in=waiting)}
