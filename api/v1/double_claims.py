from collections.abc import Iterator
from functools import partial
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.paging import Mapped
from api.core.shapes import Flag, Id, In, Keyed, Out, Query, Text, among
from api.models import Scope
from api.v1.common import JobOut
from api.v1.lookups import REVISION, own, reviewed_revision
from api.v1.values import PreviewOut
from mvportal.accounts.models import Role
from reviews.double_claims import resolving, selectors, showing
from reviews.double_claims.jobs import run_failed_again
from reviews.double_claims.models import Match, Register, Resolution
from reviews.values.previews import preview_of
from submissions.models import Revision

routes = Routes("Double claims")
_CONFIDENCES = {each.name.lower(): each.value for each in Match.Confidence}


class OpenMatchesOut(Out):
    reference = s.CharField(source="revision__submission__reference")
    revision = s.IntegerField(source="revision__number")
    open = s.IntegerField()
    blocking = s.IntegerField(help_text="Those that stop an approval.")


class MatchSearchOut(Out):
    finished = s.BooleanField()
    job = JobOut(allow_null=True, help_text="Null where the revision has no measures to compare.")


class OtherClaimOut(Out):
    provider_name = s.CharField(source="provider")
    reference = s.CharField()
    revision = s.IntegerField(source="number")
    resource_name = s.CharField(source="resource")
    row = Keyed()
    why = s.CharField()


class ResolutionOut(Out):
    id = s.IntegerField()
    outcome = s.ChoiceField(Resolution.Outcome.values)
    note = s.CharField()
    reviewer_name = s.CharField()
    resolved_at = s.DateTimeField()


class MatchOut(Out):
    id = s.IntegerField(source="match.pk")
    resource = s.IntegerField(source="match.resource_id")
    confidence = s.ChoiceField(list(_CONFIDENCES))
    relation = s.ChoiceField(Match.Relation.values, source="match.relation")
    row = Keyed(source="shown.row")
    asked = s.BooleanField(source="shown.asked", help_text="Whether the provider has been asked about the row.")
    other = OtherClaimOut(source="shown.other", allow_null=True, help_text="Null if you may not read the other claim.")
    outcome = s.ChoiceField(Resolution.Outcome.values, source="match.resolution.outcome", allow_null=True)
    resolution = ResolutionOut(source="shown.resolution", allow_null=True)


class MatchQuery(Query):
    open = Flag(source="resolution__isnull")
    outcome = s.ChoiceField(Resolution.Outcome.values, source="resolution__outcome")
    confidence = s.ChoiceField(list(_CONFIDENCES))
    relation = s.ChoiceField(Match.Relation.values)
    resource = Id()

    def validate_confidence(self, name: str) -> int:
        return _CONFIDENCES[name]


class _Chosen(In):
    matches = s.ListField(child=Id(), min_length=1, max_length=5000)


class ResolutionIn(_Chosen):
    outcome = s.ChoiceField(Resolution.Outcome.values)
    note = Text(help_text="What shows this. Only reviewers read it.")


class MatchQuestionIn(_Chosen):
    question = Text(help_text="The provider gets this and its own rows, and is not shown what they match.")
    discreet = s.BooleanField(required=False, help_text="After the refusal rival_named: the name gives nothing away.")


class RowInQuestionOut(Out):
    resource = s.IntegerField()
    row = Keyed()


def _chosen(call: Call, revision: Revision) -> QuerySet[Match]:
    every = selectors.matches_of(revision)
    among(every.only("pk"), call.data["matches"], "matches")
    return every.filter(pk__in=call.data["matches"])


@routes.listing("open-matches/", OpenMatchesOut, roles=(Role.REVIEWER,))
def list_open_matches(call: Call) -> Any:
    """List the revisions that have matches still to resolve."""
    return showing.open_counts(call.user)


@routes.get(f"{REVISION}/match-search/", MatchSearchOut)
def get_match_search(call: Call, reference: str, number: int) -> Any:
    """See whether the search for a revision's matches has finished."""
    revision = reviewed_revision(call, reference, number)
    finished = Register.objects.filter(revision=revision, searched_at__isnull=False).exists()
    return {"finished": finished, "job": selectors.search_job(revision)}


@routes.post(f"{REVISION}/match-search/retry/", MatchSearchOut)
def retry_match_search(call: Call, reference: str, number: int) -> Any:
    """Run a failed search again, and a failed count of evidence."""
    run_failed_again(reviewed_revision(call, reference, number))
    return get_match_search(call, reference, number)


@routes.listing(f"{REVISION}/matches/", MatchOut, query=MatchQuery)
def list_matches(call: Call, reference: str, number: int) -> Any:
    """List the rows of a revision that may be claimed twice, surest first."""
    revision = reviewed_revision(call, reference, number)
    every = selectors.matches_of(revision)

    def as_shown(page: list[Match]) -> Iterator[dict[str, Any]]:
        for match, shown in zip(page, showing.shown(page, every, revision, call.user), strict=True):
            yield {"match": match, "shown": shown, "confidence": Match.Confidence(match.confidence).name.lower()}

    return Mapped(showing.for_showing(every.filter(**call.query)), as_shown)


@routes.create(f"{REVISION}/resolutions/", ResolutionOut, takes=ResolutionIn, scope=Scope.DECIDE)
def resolve_matches(call: Call, reference: str, number: int) -> Any:
    """Resolve matches. A claim that stands rules the other one out, and an approved value falls at once."""
    revision = reviewed_revision(call, reference, number)
    given = call.data | {"matches": _chosen(call, revision)}
    return resolving.resolve(revision, by=call.user, **given)


@routes.post(f"{REVISION}/resolutions/preview/", PreviewOut, takes=ResolutionIn, scope=Scope.DECIDE)
def preview_resolution(call: Call, reference: str, number: int) -> Any:
    """See the MW and dollars that resolving matches would move, on both sides."""
    revision = reviewed_revision(call, reference, number)
    providers = resolving.providers_in(revision, _chosen(call, revision))
    act = partial(resolve_matches, call, reference, number)
    return preview_of(act, revision.submission.programme, providers, call.user)


@routes.post(f"{REVISION}/rows-in-question/", takes=MatchQuestionIn)
def ask_about_matches(call: Call, reference: str, number: int) -> None:
    """Put the rows of some matches to their provider, with a shared comment."""
    revision = reviewed_revision(call, reference, number)
    resolving.ask_provider(
        revision,
        _chosen(call, revision),
        by=call.user,
        question=call.data["question"],
        discreet=call.data.get("discreet", False),
    )


@routes.listing(f"{REVISION}/rows-in-question/", RowInQuestionOut)
def list_rows_in_question(call: Call, reference: str, number: int) -> Any:
    """List your own rows that a reviewer has asked about."""
    return selectors.rows_in_question(get_object_or_404(own(call, reference).revisions, number=number))
