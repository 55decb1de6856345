from typing import Any

from django.core.exceptions import PermissionDenied
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.paging import Mapped
from api.core.shapes import Id, In, Out, Programme, Query, Text, Year, one_of
from api.v1.common import FindingQuery, NamedOut, OccasionOut, PlacedFindingOut, matching
from api.v1.lookups import REVIEW, REVISION, found, reviewed, reviewed_revision
from mvportal.accounts.models import Role
from reviews import assignment, checklist
from reviews.models import Mark
from reviews.queue import ORDERS, QueueFilter, next_to_decide
from reviews.risk.concerns import staff_findings
from reviews.risk.selectors import assessments_of
from submissions import access
from submissions.checks import findings_for
from submissions.dossiers import Dossier
from submissions.models import Submission
from submissions.states import UNSENT, State
from submissions.waivers import waivers_of
from submissions.workflow import permissions

routes = Routes("Reviewing")
_VIEWS = ["open", "overdue", "soon", "mine", "unassigned", "approved", "denied", "closed", "all"]


class ReviewOut(Out):
    """A submission as a reviewer sees it: by its last revision, and never by its draft."""

    reference = s.CharField()
    programme = s.CharField()
    kind = s.CharField(source="kind_key")
    occasion = OccasionOut()
    provider = NamedOut(source="organisation")
    title = s.CharField(source="revision.title")
    state = s.SerializerMethodField()
    revision = s.IntegerField(source="revision.number")
    headline = s.CharField(source="revision.headline", help_text="The total of its first claimed value.")
    received_at = s.DateTimeField(source="revision.received_at")
    decision_due = s.DateField(source="revision.decision_due", allow_null=True)
    assignee = NamedOut(allow_null=True)

    @extend_schema_field(s.ChoiceField([*(each for each in State.values if each not in UNSENT), "being_revised"]))
    def get_state(self, submission: Submission) -> str:
        return "being_revised" if submission.is_unsent else str(submission.state)


class RiskOut(Out):
    size_mw = s.FloatField()
    mw_at_stake = s.FloatField()
    dollars_at_stake = s.FloatField()
    reason = s.CharField(help_text="Empty for a clean one.")
    is_final = s.BooleanField(help_text="False while a calculation or the search for double claims is running.")


class QueuedOut(ReviewOut):
    risk = RiskOut(allow_null=True, help_text="Null until it has been checked, and once it is decided.")


class NextReviewOut(Out):
    review = ReviewOut(allow_null=True)


class ReviewQuery(Query):
    show = s.ChoiceField(_VIEWS, default="open")
    order = s.ChoiceField(list(ORDERS), default="due", help_text="Of those still to decide.")
    search = s.CharField(help_text="Words in the reference, the title, the provider or a resource.")
    programme = Programme()
    kind = s.CharField(source="kind_key")
    year = Year()
    provider = Id(source="organisation")
    assignee = Id()


class AssigneeIn(In):
    assignee = Id(allow_null=True)


class AssignmentsIn(AssigneeIn):
    references = s.ListField(child=s.CharField(max_length=24), min_length=1, max_length=500)


class MarkOut(Out):
    section = s.CharField()
    title = s.CharField()
    verdict = s.ChoiceField(Mark.Verdict.values, source="mark.verdict", allow_null=True)
    note = s.CharField(source="mark.note", allow_null=True)
    reviewer = NamedOut(source="mark.reviewer", allow_null=True)
    marked_at = s.DateTimeField(source="mark.marked_at", allow_null=True)
    version = s.CharField(source="mark.version", allow_null=True)


class MarkIn(In):
    verdict = s.ChoiceField(Mark.Verdict.values)
    note = Text(required=False)
    version = s.CharField(
        source="seen", default="", allow_null=True, help_text="That of the mark that this replaces, if there is one."
    )


class ReadIn(In):
    sections = s.ListField(child=s.CharField(max_length=60), min_length=1, max_length=100)


class WaiverOut(Out):
    deadline = s.CharField()
    until = s.DateField()
    reason = s.CharField()
    granted_at = s.DateTimeField()


class GrantOut(Out):
    organisation = NamedOut()
    granted_at = s.DateTimeField()


class GrantIn(In):
    organisation = Id()


def operated(call: Call, reference: str) -> Submission:
    """For what an independent firm's reviewer is not shown."""
    submission = reviewed(call, reference)
    if not permissions.operator(submission, call.user):
        raise PermissionDenied
    return submission


@routes.listing("reviews/", QueuedOut, query=ReviewQuery, roles=(Role.REVIEWER,))
def list_reviews(call: Call) -> Any:
    """List the queue. Those still to decide come by their due date, unless you ask for another order."""
    lookups = dict(call.query)
    asked = {"show": lookups.pop("show"), "q": lookups.pop("search", ""), "order": lookups.pop("order")}

    def with_risks(page: list[Any]) -> list[Any]:
        assessments = assessments_of(page, call.user)
        for each in page:
            each.risk = assessments.get(each.revision_id)
        return page

    return Mapped(
        QueueFilter(asked, access.reviewed_submissions(call.user), call.user).qs.filter(**lookups), with_risks
    )


@routes.get("next-review/", NextReviewOut, roles=(Role.REVIEWER,))
def get_next_review(call: Call) -> Any:
    """Get the riskiest submission that is yours, or nobody's, to decide."""
    return {"review": next_to_decide(call.user)}


@routes.post("assignments/", takes=AssignmentsIn, roles=(Role.REVIEWER,))
def assign_reviews(call: Call) -> None:
    """Assign several to a reviewer, or to nobody. If one cannot be, none is."""
    submissions = access.reviewed_submissions(call.user).filter(reference__in=call.data["references"])
    if len(submissions) < len(set(call.data["references"])) or not call.user.operated_programmes():
        raise PermissionDenied
    reviewer = one_of(assignment.reviewers_for(call.user), call.data["assignee"], "assignee")
    assignment.assign_many(submissions, reviewer, by=call.user)


@routes.get(f"{REVIEW}/", ReviewOut)
def get_review(call: Call, reference: str) -> Any:
    """Read where a submission's review stands."""
    return reviewed(call, reference)


@routes.post(f"{REVIEW}/start/", ReviewOut)
def start_review(call: Call, reference: str) -> Any:
    """Start the review. If nobody has it, you take it."""
    return assignment.start_review(reviewed(call, reference), by=call.user)


@routes.listing(f"{REVIEW}/possible-reviewers/", NamedOut)
def list_possible_reviewers(call: Call, reference: str) -> Any:
    """List those to whom it can be assigned."""
    return assignment.possible_reviewers(operated(call, reference))


@routes.put(f"{REVIEW}/assignee/", ReviewOut, takes=AssigneeIn)
def set_assignee(call: Call, reference: str) -> Any:
    """Assign it to a reviewer, or to nobody."""
    submission = operated(call, reference)
    reviewer = one_of(assignment.possible_reviewers(submission), call.data["assignee"], "assignee")
    assignment.assign(submission, reviewer, by=call.user)
    return reviewed(call, reference)


@routes.listing(f"{REVISION}/findings/", PlacedFindingOut, query=FindingQuery)
def list_findings(call: Call, reference: str, number: int) -> Any:
    """List what the checks find in a revision, worst first."""
    return matching(findings_for(Dossier.of_revision(reviewed_revision(call, reference, number))), call.query)


@routes.listing(f"{REVISION}/staff-findings/", PlacedFindingOut)
def list_staff_findings(call: Call, reference: str, number: int) -> Any:
    """List the findings that rest on other providers' filings or on commitments. For the operator's staff only."""
    operated(call, reference)
    return staff_findings(Dossier.of_revision(reviewed_revision(call, reference, number)))


@routes.listing(f"{REVISION}/checklist/", MarkOut)
def list_marks(call: Call, reference: str, number: int) -> Any:
    """List the parts of a revision, each with its mark if it has one."""
    revision = reviewed_revision(call, reference, number)
    marks, parts = checklist.marks_of(revision), checklist.parts_of(revision.content)
    return [{"section": key, "title": title, "mark": marks.get(key)} for key, title in parts.items()]


@routes.put(f"{REVISION}/checklist/<slug:section>/", MarkOut, takes=MarkIn)
def set_mark(call: Call, reference: str, number: int, section: str) -> Any:
    """Mark a part as adequate or not."""
    revision = reviewed_revision(call, reference, number)
    title = found(checklist.parts_of(revision.content).get(section))
    mark = checklist.mark_section(revision, section, by=call.user, **call.data | {"seen": call.data["seen"] or ""})
    return {"section": section, "title": title, "mark": mark}


@routes.post(f"{REVISION}/checklist/", takes=ReadIn)
def mark_read(call: Call, reference: str, number: int) -> None:
    """Mark several parts as adequate. One that has a mark keeps it."""
    checklist.mark_read(reviewed_revision(call, reference, number), call.data["sections"], by=call.user)


@routes.listing(f"{REVIEW}/waivers/", WaiverOut)
def list_waivers(call: Call, reference: str) -> Any:
    """List the waivers that moved one of its deadlines, newest first."""
    return waivers_of(reviewed(call, reference))


@routes.listing(f"{REVIEW}/possible-auditors/", NamedOut)
def list_possible_auditors(call: Call, reference: str) -> Any:
    """List the organizations to whose auditors it can be opened."""
    return assignment.possible_auditors(operated(call, reference))


@routes.listing(f"{REVIEW}/grants/", GrantOut)
def list_grants(call: Call, reference: str) -> Any:
    """List the organizations whose auditors may read it."""
    return operated(call, reference).grants.select_related("organisation")


@routes.create(f"{REVIEW}/grants/", GrantOut, takes=GrantIn)
def create_grant(call: Call, reference: str) -> Any:
    """Open a decided submission to an organization's auditors."""
    submission = operated(call, reference)
    auditors = one_of(assignment.possible_auditors(submission), call.data["organisation"], "organisation")
    assignment.grant_access(submission, auditors, by=call.user)
    return get_object_or_404(submission.grants, organisation=auditors)


@routes.delete(f"{REVIEW}/grants/<int:organisation>/")
def delete_grant(call: Call, reference: str, organisation: int) -> None:
    """Close it to an organization's auditors."""
    submission = operated(call, reference)
    grant = get_object_or_404(submission.grants, organisation=organisation)
    assignment.revoke_access(submission, grant.organisation, by=call.user)
