from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Files, Id, In, Moment, Month, Out, Programme, Query, Text, Year, among
from api.v1.common import DeadlineOut, NamedOut, OccasionOut
from api.v1.lookups import SUBMISSION, own, own_or_reviewed
from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.loader import rulebook
from calculations.wording import listed
from mvportal.accounts.models import FILING_ROLES
from mvportal.refusals import Refusal
from submissions import access
from submissions.comments import add_comment, comments_for
from submissions.deadlines import Deadlines
from submissions.drafts import starting
from submissions.drafts.sections import rename
from submissions.histories import history_for
from submissions.models import Comment, Revision, Submission
from submissions.occasions import Occasion
from submissions.states import State
from submissions.workflow.steps import REOPENINGS
from submissions.workflow.transitions import open_to

routes = Routes("Submissions")
_ACTIONS = {name: name for name in ("request_certification", "return_to_draft", "withdraw", *REOPENINGS)} | {
    "submit": "certify"
}


class SubmissionSummaryOut(Out):
    reference = s.CharField()
    programme = s.CharField()
    kind = s.CharField(source="kind_key")
    occasion = OccasionOut()
    title = s.CharField()
    state = s.ChoiceField(State.values)
    rehearsal = s.BooleanField(help_text="It is certified here, and never filed.")
    revision = s.IntegerField(source="revision.number", allow_null=True, help_text="The last that was submitted.")
    decision_due = s.DateField(source="revision.decision_due", allow_null=True)
    created_at = s.DateTimeField()
    changed_at = s.DateTimeField()


class SubmissionOut(SubmissionSummaryOut):
    based_on = s.CharField(source="based_on.submission.reference", allow_null=True)
    deadline = s.SerializerMethodField(help_text="For its next revision.")
    actions = s.SerializerMethodField(help_text="The steps that are open to you now.")

    @extend_schema_field(DeadlineOut(allow_null=True))
    def get_deadline(self, submission: Submission) -> Any:
        due = Deadlines().to_file(submission)
        return DeadlineOut(due).data if due else None

    @extend_schema_field(s.ListField(child=s.ChoiceField(sorted(_ACTIONS.values()))))
    def get_actions(self, submission: Submission) -> list[str]:
        return sorted(_ACTIONS[name] for name in open_to(submission, self.context["user"], *_ACTIONS))


class NewSubmissionIn(In):
    programme = Programme()
    kind = s.CharField(max_length=40)
    occasion = s.CharField(max_length=40, help_text="The key of one of the kind's openings.")
    title = s.CharField(max_length=200)
    resources = s.ListField(child=Id(), max_length=5000, required=False)
    based_on = s.CharField(required=False, allow_null=True, help_text="The reference of one of its starting points.")


class TitleIn(In):
    title = s.CharField(max_length=200)
    replaces = s.CharField(max_length=200, help_text="The title that you read. If it has changed, the answer is 409.")


class SubmissionQuery(Query):
    programme = Programme()
    kind = s.CharField(source="kind_key")
    state = s.ChoiceField(State.values)
    year = Year()
    auction = Id()
    month = Month()
    resource = Id(source="claims__resource")
    changed_since = Moment(source="changed_at__gte")


class CommentFileOut(Out):
    name = s.CharField()
    sha256 = s.CharField(source="file_id", help_text="For download_supporting_document.")
    size = s.IntegerField(source="file.size")


class CommentOut(Out):
    id = s.IntegerField()
    author = NamedOut()
    audience = s.ChoiceField(Comment.Audience.values)
    text = s.CharField()
    files = CommentFileOut(many=True)
    written_at = s.DateTimeField()


class CommentIn(In):
    text = Text()
    audience = s.ChoiceField(Comment.Audience.values, help_text="Only reviewers write and read internal ones.")
    discreet = s.BooleanField(required=False, help_text="After the refusal rival_named: the name gives nothing away.")


class CommentWithFilesIn(CommentIn):
    files = Files()


class HistoryEntryOut(Out):
    sequence = s.IntegerField()
    at = s.DateTimeField()
    actor = s.CharField()
    action = s.CharField()
    summary = s.CharField()
    reason = s.CharField(source="entry.detail.reason", allow_null=True)


class HistoryQuery(Query):
    action = s.CharField()
    since = Moment(source="at__gte")


@routes.listing("submissions/", SubmissionSummaryOut, query=SubmissionQuery, roles=FILING_ROLES)
def list_submissions(call: Call) -> Any:
    """List your submissions, newest first."""
    return access.own_submissions(call.user).filter(**call.query).order_by("-pk")


@routes.create("submissions/", SubmissionOut, takes=NewSubmissionIn, roles=FILING_ROLES)
def create_submission(call: Call) -> Any:
    """Start a draft, empty or as a copy of an approved submission."""
    given, book = call.data, rulebook(call.data["programme"])
    if not (kind := book.kinds.get(given["kind"])):
        raise Refusal(f"The kinds are: {', '.join(book.kinds)}.", code="unknown_kind", field="kind")
    return starting.start_submission(
        call.organisation,
        kind,
        _occasion(call, book.key, kind),
        by=call.user,
        title=given["title"],
        resources=among(access.own_resources(call.user), given.get("resources", []), "resources"),
        based_on=_base(call, book.key, kind) if given.get("based_on") else None,
    )


def _occasion(call: Call, programme: str, kind: Kind) -> Occasion:
    openings = {each.key: each for each in starting.open_occasions(call.organisation, programme, kind)}
    if call.data["occasion"] not in openings:
        message = f"That is unknown, or its deadline has passed. Still open: {listed(list(openings)) or 'nothing'}."
        raise Refusal(message, code="wrong_occasion", field="occasion")
    return openings[call.data["occasion"]]


def _base(call: Call, programme: str, kind: Kind) -> Revision:
    points = starting.starting_points(call.organisation, programme, kind)
    if revision := points.filter(submission__reference=call.data["based_on"]).first():
        return revision
    raise Refusal("Give the reference of one of this kind's starting points.", code="wrong_base", field="based_on")


@routes.get(f"{SUBMISSION}/", SubmissionOut)
def get_submission(call: Call, reference: str) -> Any:
    """Read where a submission of yours stands."""
    return own(call, reference)


@routes.put(f"{SUBMISSION}/title/", SubmissionOut, takes=TitleIn)
def set_title(call: Call, reference: str) -> Any:
    """Rename a draft."""
    rename(own(call, reference), by=call.user, **call.data)
    return own(call, reference)


@routes.listing(f"{SUBMISSION}/comments/", CommentOut)
def list_comments(call: Call, reference: str) -> Any:
    """List the comments, as its provider or its reviewer."""
    return comments_for(own_or_reviewed(call, reference), call.user)


@routes.create(f"{SUBMISSION}/comments/", CommentOut, takes=CommentIn)
def create_comment(call: Call, reference: str) -> Any:
    """Write a comment, as its provider or its reviewer."""
    return add_comment(own_or_reviewed(call, reference), by=call.user, **call.data)


@routes.create(f"{SUBMISSION}/comments/with-files/", CommentOut, takes=CommentWithFilesIn)
def create_comment_with_files(call: Call, reference: str) -> Any:
    """Write a comment, and attach files to it. Whoever may read the comment may see them."""
    return create_comment(call, reference)


@routes.listing(f"{SUBMISSION}/history/", HistoryEntryOut, query=HistoryQuery)
def list_history(call: Call, reference: str) -> Any:
    """List its history, newest first, as its provider or its reviewer."""
    return history_for(own_or_reviewed(call, reference), call.user).filter(**call.query)
