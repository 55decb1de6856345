"""Who sees which scenario, and what one can change."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple
from urllib.parse import urlencode

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet

from calculations.records.revision import CalculationRecord
from calculations.rulebooks.questions import Question
from mvportal.accounts.models import User
from submissions import access
from submissions.dossiers import CalculationResult, Dossier
from submissions.models import Calculation, Decision, Submission
from submissions.scenarios.models import Adoption, Scenario
from submissions.workflow import permissions

Audience = Scenario.Audience
_PLACE = re.compile(r"(.+?)(?:, sheet “.*”)?, row (\d+)")


def readable_scenarios(user: User) -> QuerySet[Scenario]:
    on_readable = Q(revision__in=access.readable_revisions(user).values("pk"))
    return Scenario.objects.select_related("submission", "revision", "author").filter(
        Q(audience=Audience.PROVIDER, submission__in=access.own_submissions(user).values("pk"))
        | Q(audience=Audience.REVIEWERS, submission__in=access.reviewed_submissions(user).values("pk"))
        | (on_readable & (Q(audience=Audience.READERS) | Q(audience=Audience.AUTHOR, author=user)))
    )


def scenarios_on(dossier: Dossier, user: User) -> QuerySet[Scenario]:
    return readable_scenarios(user).filter(submission=dossier.submission, revision=dossier.revision)


def may_try(dossier: Dossier, user: User) -> bool:
    """Auditors read the scenarios that were adopted, and start none."""
    reviews = dossier.revision is not None and permissions.reviewer(dossier.submission, user)
    return reviews or permissions.provider(dossier.submission, user)


def require_may_try(dossier: Dossier, user: User) -> None:
    if not may_try(dossier, user):
        raise PermissionDenied


def dossier_of(scenario: Scenario) -> Dossier:
    return Dossier.of_revision(scenario.revision) if scenario.revision else Dossier.of_draft(scenario.submission)


def adoptions_among(decisions: Sequence[Decision]) -> list[Adoption]:
    return list(Adoption.objects.filter(decision__in=decisions).select_related("decision__revision"))


def standing_adoption(draft: Submission) -> Adoption | None:
    """That of the decision which the draft follows: its own last one, or the one on the revision that it copies."""
    standing = Adoption.objects.filter(decision__superseded_by=None).select_related("scenario__submission")
    if draft.decision_id:
        return standing.filter(decision=draft.decision_id).first()
    return standing.filter(decision__revision=draft.based_on_id).first() if draft.based_on_id else None


def changeable(dossier: Dossier) -> list[CalculationResult]:
    """The calculations that count toward a value, and have a result to start from."""
    if not dossier.content.valuation:
        return []
    return [each for each in dossier.workings if each.record.counts and each.result and not each.result.refused]


def _asked(dossier: Dossier, record: CalculationRecord) -> list[Question]:
    offer = dossier.submission.book.methods.get(record.offer)
    answers = {answer.key: answer.value for answer in record.answers}
    asked = (question for question in (offer.inputs if offer else []) if question.is_asked(answers))
    return [question for question in asked if question.holds_in(dossier.content.year)]


def tables_of(dossier: Dossier, record: CalculationRecord) -> dict[str, Question]:
    """The provider's own. What the portal filled in, such as the system's load, is not theirs to correct."""
    return {each.key: each for each in _asked(dossier, record) if each.is_file and (record.request or {}).get(each.key)}


def is_one_file(record: CalculationRecord, table: str) -> bool:
    """An archive can hold several."""
    first, *others = (record.request or {})[table]
    return not others and not first["path"].lower().endswith(".zip")


def inputs_of(dossier: Dossier, record: CalculationRecord) -> dict[str, Question]:
    return {each.key: each for each in _asked(dossier, record) if not each.is_file and not each.own_page}


class Influence(NamedTuple):
    working: CalculationResult
    unit: str
    summer_kw: float
    change_kw: float
    query: str
    """Fills in the form for a change with its row."""

    @property
    def share(self) -> float | None:
        whole = self.summer_kw - self.change_kw
        return self.change_kw / whole if whole else None


def influences(dossier: Dossier, most: int = 3) -> Iterator[Influence]:
    """The sampled units without which an estimate would move most."""
    for working in changeable(dossier):
        moves = working.result.values.get("influence", []) if working.result else []
        for move in [each for each in moves if each.get("change_kw")][:most]:
            place = _PLACE.fullmatch(move["id"])  # A unit without an id is named by its row.
            rows = {"file": place[1], "rows": place[2]} if place else {"match": "id", "values": move["id"]}
            yield Influence(working, move["id"], move["summer_kw"], move["change_kw"], urlencode(rows))


def calculations_about(submissions: QuerySet[Submission]) -> Iterable[int]:
    """Every scenario that was ever tried on them: its request holds the submission's own, and so names its files."""
    own = Calculation.objects.filter(submission__in=submissions).values_list("file_records", flat=True)
    theirs = {file["sha256"] for files in own.iterator() for file in files}
    tried = Calculation.objects.filter(submission=None, request_json__contains='"method":"scenario"')
    return [pk for pk, files in tried.values_list("pk", "file_records") if theirs & {each["sha256"] for each in files}]
