"""The conversation on a submitted plan or report."""

from collections.abc import Sequence

from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.db import transaction
from django.db.models import QuerySet

from calculations.wording import listed
from mvportal.accounts.models import User
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.history.services import record
from mvportal.notices.services import notify
from mvportal.previews.services import order_preview
from mvportal.refusals import Refusal
from submissions.discretion import require_discretion
from submissions.models import Comment, Submission
from submissions.workflow import permissions
from submissions.workflow.hand_offs import providers_of, reviewers_of, workbench_path


def comments_for(submission: Submission, user: User) -> QuerySet[Comment]:
    comments = submission.comments.select_related("author").prefetch_related("files__file")
    return comments if permissions.reviewer(submission, user) else comments.filter(audience=Comment.Audience.SHARED)


def add_comment(
    submission: Submission,
    *,
    by: User,
    text: str,
    audience: str = Comment.Audience.SHARED,
    discreet: bool = False,
    files: Sequence[File] = (),
) -> Comment:
    """`discreet` is a reviewer's word that a rival's name in the text, or in a file's name, gives nothing away."""
    shared, from_reviewer = audience == Comment.Audience.SHARED, permissions.reviewer(submission, by)
    if not from_reviewer and not (shared and permissions.provider(submission, by)):
        raise PermissionDenied
    if submission.revision_id is None:
        raise Refusal("Comments open once it has been submitted.", code="wrong_state")
    if not text.strip() or audience not in Comment.Audience.values:
        raise Refusal("Write a comment, and say who may read it.", field="text")
    names = [safe_name(upload.name or "") for upload in files]
    if shared and from_reviewer and not discreet:
        require_discretion(submission, [text, *names], by=by, field="text")
    stored = {store_upload(upload, field="files"): name for upload, name in zip(files, names, strict=True)}
    with transaction.atomic():
        comment = Comment.objects.create(submission=submission, author=by, audience=audience, text=text)
        attached = [comment.files.create(file=file, name=name).record for file, name in stored.items()]
        for file in stored:
            order_preview(file)
        if shared:
            record(
                submission.chain, "comment", "Comment", by=by, text=text, **({"files": attached} if attached else {})
            )
        _tell(comment, list(stored.values()), to_provider=shared and from_reviewer)
    return comment


def _tell(comment: Comment, attached: list[str], *, to_provider: bool) -> None:
    submission, author = comment.submission, comment.author
    body = f"{comment.text}\n\nAttached: {listed(attached)}" if attached else comment.text
    told = {"key": f"comment:{comment.pk}", "subject": f"{submission}: a comment from {author}", "body": body}
    if to_provider:
        notify(providers_of(submission), path=f"{submission.get_absolute_url()}#comments", **told)
    else:
        others = [reviewer for reviewer in reviewers_of(submission) if reviewer != author]
        notify(others, path=f"{workbench_path(submission)}#comments", **told)
