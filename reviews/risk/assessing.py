"""Keeping the assessments of the revisions in review up to date, in a worker."""

import logging
from datetime import timedelta

from django.db.models import F, Q

from calculations.run import Progress
from mvportal import clock
from mvportal.jobs.services import enqueue
from reviews.double_claims.models import Register
from reviews.double_claims.selectors import measure_tables
from reviews.risk.concerns import Concern, as_concerns, concerns_of, reason_of, staff_findings, total_mw, worth_of
from reviews.risk.hooks import AFTER_ASSESSING
from reviews.risk.models import Assessment
from submissions.dossiers import Dossier
from submissions.models import Calculation, Revision, Submission
from submissions.states import IN_REVIEW

logger = logging.getLogger(__name__)

ASSESS = "risk.assess"
FOR_STAFF_ONLY = "It has a finding that only the operator's staff can see."
_KEEPS_FOR = timedelta(hours=6)
"""Rivals file, and commitments change, without a word to the revision."""
_AT_A_TIME = 100


def order_assessment(revision: Revision) -> None:
    enqueue(ASSESS, revision=revision.pk)


def follow_calculation(calculation: Calculation) -> None:
    if (submission := calculation.submission) and submission.is_in_review and submission.revision:
        order_assessment(submission.revision)


def assess(progress: Progress, revision: int) -> None:
    _assess(Revision.objects.select_related("submission").get(pk=revision))


def assess_waiting() -> None:
    """Those with none, then those whose assessment was not final or has aged, the oldest first."""
    waiting = Submission.objects.filter(state__in=IN_REVIEW).values("revision")
    fresh = Assessment.objects.filter(is_final=True, assessed_at__gt=clock.now() - _KEEPS_FOR).values("revision")
    due = Revision.objects.filter(Q(assessments=None) | Q(assessments__for_staff=True), pk__in=waiting)
    due = due.exclude(pk__in=fresh).order_by(F("assessments__assessed_at").asc(nulls_first=True))
    for revision in due.select_related("submission")[:_AT_A_TIME]:
        try:
            _assess(revision)
        except Exception:
            logger.exception("%s could not be assessed, and must hold up no other.", revision)


def _assess(revision: Revision) -> None:
    dossier = Dossier.of_revision(revision)
    searched = Register.objects.filter(revision=revision, searched_at__isnull=False)
    is_final = dossier.calculated and (searched.exists() or not measure_tables(dossier.content).exists())
    shared, confidential = concerns_of(dossier), list(as_concerns(dossier, staff_findings(dossier)))
    hint = [Concern(FOR_STAFF_ONLY, 0, "")] if confidential else []
    worth, found = worth_of(dossier), []
    for for_staff, concerns in ((True, shared + confidential), (False, shared + hint)):
        mw = total_mw(concerns, worth.mw)
        stake = {"size_mw": worth.mw, "mw_at_stake": mw, "dollars_at_stake": mw * worth.dollars_per_mw}
        state = {"reason": reason_of(concerns), "is_final": is_final, "assessed_at": clock.now()}
        found.append(Assessment(revision=revision, for_staff=for_staff, **stake, **state))
    Assessment.objects.bulk_create(
        found, update_conflicts=True, unique_fields=["revision", "for_staff"], update_fields=[*stake, *state]
    )
    for follow in AFTER_ASSESSING.functions(revision.submission):
        follow(dossier)
