from collections.abc import Mapping
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction

from mvportal.accounts.models import FILING_ROLES, Organisation, User
from submissions.drafts.editing import answer
from submissions.standing.models import StandingAnswers
from submissions.standing.topics import TOPICS


@transaction.atomic
def save_standing_answers(
    organisation: Organisation, answers: Mapping[str, Any], *, by: User, version: int
) -> StandingAnswers:
    """No draft changes: each offers the new answer beside its own."""
    if not by.is_a(*FILING_ROLES, at=organisation.pk):
        raise PermissionDenied
    saved, _ = StandingAnswers.objects.select_for_update().get_or_create(organisation=organisation)
    answer(saved, TOPICS, answers, by=by, version=version)
    return saved
