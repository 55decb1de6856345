"""A prepared report claims what is calculated, until somebody enters another figure."""

from contextlib import suppress
from decimal import Decimal

from django.core.exceptions import PermissionDenied
from django.db import transaction

from mvportal.refusals import Refusal
from programmes.isone.models import PreparedReport
from submissions.dossiers import Dossier
from submissions.drafts.claims import save_claim
from submissions.models import Calculation, Submission
from submissions.workflow.transitions import locked


def after_calculating(calculation: Calculation) -> None:
    if calculation.submission:
        claim_as_calculated(calculation.submission)


@transaction.atomic
def claim_as_calculated(submission: Submission) -> None:
    if not PreparedReport.objects.filter(submission=submission).exists():
        return
    draft = locked(submission)
    prepared = PreparedReport.objects.get(submission=draft)
    if not draft.is_draft or len(lines := Dossier.of_draft(draft).lines) != 1:
        return
    spec, claimed, calculated = lines[0].figures[0]
    wanted: Decimal | None = None if calculated is None else spec.rounded(calculated)
    if claimed in (None, prepared.claimed) and claimed != wanted:
        claim = draft.claims.get()
        with suppress(Refusal, PermissionDenied):  # By now the preparer may have left.
            save_claim(claim, {spec.key: wanted}, by=prepared.prepared_by, version=claim.version)
            prepared.claimed = wanted
            prepared.save(update_fields=["claimed"])
