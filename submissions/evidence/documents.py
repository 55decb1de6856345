"""The supporting documents of a draft or a revision, and those on its submission's comments."""

from typing import NamedTuple

from django.db.models import QuerySet

from calculations.records.revision import Content, FileRecord, SectionRecord
from mvportal.accounts.models import User
from submissions.comments import comments_for
from submissions.dossiers import Dossier
from submissions.evidence.models import CommentFile
from submissions.models import Comment, Submission
from submissions.workflow import permissions


class SupportingDocument(NamedTuple):
    file: FileRecord
    section: SectionRecord | None = None
    comment: Comment | None = None


def documents_in(content: Content) -> list[SupportingDocument]:
    """Every file that no calculation reads."""
    found = [SupportingDocument(file, section) for section in content.sections for file in section.files]
    placed = {each.file for each in found} | {file for each in content.calculations for file in each.files}
    return found + [SupportingDocument(file) for file in dict.fromkeys(content.files) if file not in placed]


def comment_files(submission: Submission, user: User) -> QuerySet[CommentFile]:
    if not (permissions.provider(submission, user) or permissions.reviewer(submission, user)):
        return CommentFile.objects.none()
    on_comments = CommentFile.objects.filter(comment__in=comments_for(submission, user).values("pk"))
    return on_comments.select_related("file", "comment__author")


def documents_for(dossier: Dossier, user: User) -> list[SupportingDocument]:
    on_comments = comment_files(dossier.submission, user)
    return documents_in(dossier.content) + [SupportingDocument(each.record, None, each.comment) for each in on_comments]


def document_for(dossier: Dossier, sha256: str, user: User, *, section: str = "") -> SupportingDocument | None:
    """One file can stand in several sections."""
    found = [each for each in documents_for(dossier, user) if each.file.sha256 == sha256]
    return min(found, key=lambda each: not (each.section and each.section.key == section), default=None)
