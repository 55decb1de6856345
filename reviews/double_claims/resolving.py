"""What a reviewer does about matches: resolve them, or put the rows to their provider."""

import re

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Q, QuerySet
from django.urls import reverse

from calculations.wording import counted
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.locks import hold
from mvportal.refusals import Refusal, Stale
from reviews.double_claims.models import Match, Resolution
from reviews.double_claims.restating import apply_rulings
from reviews.double_claims.selectors import each_row_once, reviewed_revisions
from reviews.double_claims.sides import other_sides
from reviews.hooks import AFTER_MATCHING
from submissions.access import reviewed_submissions
from submissions.comments import add_comment
from submissions.discretion import RIVAL_NAMED, require_discretion
from submissions.models import Revision, Submission
from submissions.workflow import permissions
from submissions.workflow.transitions import locked

_BATCH = 5000


def chain_of(revision: Revision) -> str:
    """Apart from the submission's own history, which its provider and auditors read."""
    return f"double-claims:{revision.submission.reference}"


def matches_path(revision: Revision) -> str:
    return reverse("double_claims:matches", args=[revision.submission.reference, revision.number])


@transaction.atomic
def resolve(
    revision: Revision, matches: QuerySet[Match], *, by: User, outcome: str, note: str, seen: int | None = None
) -> Resolution:
    """A claim that stands rules the other one out. The rows that do not count leave an approved value at once.

    `seen` is the id of the revision's last resolution when the reviewer read the matches, or 0.
    """
    touched = Revision.objects.filter(
        Q(pk=revision.pk) | Q(pk__in=matches.filter(revision=revision).values("other_revision"))
    )
    hold(Submission.objects.filter(pk__in=touched.values("submission")))
    chosen = _chosen(revision, matches, by)
    if seen is not None and (theirs := Resolution.objects.filter(pk__gt=seen, matches__in=chosen).last()):
        if (theirs.reviewer, theirs.outcome, theirs.note) == (by, outcome, note.strip()):
            return theirs
        message = f"{theirs.reviewer_name} has just resolved some of these: “{theirs}. {theirs.note}”"
        raise Stale(f"{message} Yours is not saved yet: record it again to replace theirs.")
    if outcome not in Resolution.Outcome.values:
        raise Refusal("Choose how the matches are resolved.", field="outcome")
    if not note.strip():
        raise Refusal("Say what shows this.", code="note_missing", field="note")
    if chosen.exclude(other_revision__in=reviewed_revisions(by).values("pk")).exists():
        message = "Only a reviewer who can read both claims resolves a match. Leave those to the operator's staff."
        raise Refusal(message, code="other_claim_hidden")
    ids = list(chosen.order_by("pk").values_list("pk", flat=True))
    others = list(other_sides(chosen.filter(pk__lte=ids[-1]), outcome))
    resolution = _record(revision, outcome, ids, note, by)
    for other, follows, their_ids in others:
        _record(other, follows, their_ids, f"Follows from the ruling on {revision}: {note.strip()}", by)
    for each in dict.fromkeys([revision, *(other for other, _, _ in others)]):
        apply_rulings(each, by=by)
    return resolution


def providers_in(revision: Revision, matches: QuerySet[Match]) -> set[int]:
    """Those whose values a ruling on these matches can move."""
    others = matches.order_by().values_list("other_resource__organisation", flat=True).distinct()
    return {revision.submission.organisation_id, *others}


def _record(revision: Revision, outcome: str, ids: list[int], note: str, by: User) -> Resolution:
    resolution = Resolution.objects.create(
        revision=revision, outcome=outcome, note=note.strip(), reviewer=by, reviewer_name=by.name, match_ids=ids
    )
    for first in range(0, len(ids), _BATCH):
        Match.objects.filter(pk__in=ids[first : first + _BATCH]).update(resolution=resolution)
    summary = f"{counted(len(ids), 'match', 'matches')} of revision {revision.number}: {str(resolution).lower()}"
    record(chain_of(revision), "resolve", summary, by=by, resolution=resolution.pk, outcome=outcome, note=note.strip())
    for follow in AFTER_MATCHING.functions(revision.submission):
        follow(revision)
    return resolution


@transaction.atomic
def ask_provider(
    revision: Revision, matches: QuerySet[Match], *, by: User, question: str, discreet: bool = False
) -> int:
    """Show the provider these rows of its own, with the question as a shared comment. Says how many rows."""
    chosen = _chosen(revision, matches, by)
    if not question.strip():
        raise Refusal("Write what you want to know from the provider.", code="question_missing", field="question")
    require_no_rival_named(revision, question, by=by, field="question")
    if not discreet:
        require_discretion(revision.submission, [question], by=by, field="question")
    rows = each_row_once(chosen).count()
    chosen.filter(asked_at=None).update(asked_at=clock.now())
    pointer = f"This is about {counted(rows, 'row')} of revision {revision.number}, under “Rows in question”."
    add_comment(revision.submission, by=by, text=f"{question.strip()}\n\n{pointer}", discreet=True)
    record(chain_of(revision), "ask", f"Asked the provider about {counted(rows, 'row')}", by=by)
    return rows


def require_no_rival_named(revision: Revision, text: str, *, by: User, field: str) -> None:
    """A net for slips. It holds only names that the reviewer may know, or it would answer guesses."""
    rivals = Match.objects.filter(revision=revision, relation=Match.Relation.RIVAL)
    # In two queries: as one, PostgreSQL nests its joins seven deep wherever its statistics are out of date.
    others = set(rivals.order_by().values_list("other_revision__submission", flat=True).distinct())
    named = reviewed_submissions(by).filter(pk__in=others)
    for name in {name for names in named.values_list("reference", "organisation__name") for name in names}:
        if re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text, re.IGNORECASE):
            message = f"The provider will read this, and may not learn who else claims a site. Take out “{name}”."
            raise Refusal(message, code=RIVAL_NAMED, field=field)


def _chosen(revision: Revision, matches: QuerySet[Match], user: User) -> QuerySet[Match]:
    if not permissions.reviewer(locked(revision.submission), user):
        raise PermissionDenied
    if not (chosen := matches.filter(revision=revision)).exists():
        raise Refusal("Select at least one match.", code="nothing_chosen")
    return chosen
