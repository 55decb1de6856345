"""The conversation on a submitted plan or report."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet

from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from submissions.discretion import require_discretion
from submissions.models import Comment, Submission
from submissions.workflow import permissions
from submissions.workflow.hand_offs import providers_of, reviewers_of, workbench_path


def comments_for(submission: Submission, user: User) -> QuerySet[Comment]:
    comments = submission.comments.select_related("author")
    return comments if permissions.reviewer(submission, user) else comments.filter(audience=Comment.Audience.SHARED)


@transaction.atomic
def add_comment(
    submission: Submission, *, by: User, text: str, audience: str = Comment.Audience.SHARED, discreet: bool = False
) -> Comment:
    """`discreet` is a reviewer's word that a rival's name in the text gives nothing away."""
    shared, from_reviewer = audience == Comment.Audience.SHARED, permissions.reviewer(submission, by)
    if not from_reviewer and not (shared and permissions.provider(submission, by)):
        raise PermissionDenied
    if submission.revision_id is None:
        raise Refusal("Comments open once it has been submitted.", code="wrong_state")
    if not text.strip() or audience not in Comment.Audience.values:
        raise Refusal("Write a comment, and say who may read it.", field="text")
    if shared and from_reviewer and not discreet:
        require_discretion(submission, [text], by=by, field="text")
    comment = Comment.objects.create(submission=submission, author=by, audience=audience, text=text)
    told = {"key": f"comment:{comment.pk}", "subject": f"{submission}: a comment from {by}", "body": text}
    if shared:
        record(submission.chain, "comment", "Comment", by=by, text=text)
    if shared and from_reviewer:
        notify(providers_of(submission), path=f"{submission.get_absolute_url()}#comments", **told)
    else:
        others = [reviewer for reviewer in reviewers_of(submission) if reviewer != by]
        notify(others, path=f"{workbench_path(submission)}#comments", **told)
    return comment
