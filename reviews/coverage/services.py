from collections.abc import Sequence

from django.core.files import File

from mvportal.accounts.models import User
from mvportal.refusals import Refusal
from submissions.drafts.attachments import attach
from submissions.models import Attachment, Submission


def section_for_documents(submission: Submission) -> str | None:
    """The key of the section that the rulebook marks for them, or else of the first. Any section's documents count."""
    sections = sorted(submission.kind.sections_in(submission.year), key=lambda each: not each.takes_evidence)
    return sections[0].key if sections else None


def upload_documents(draft: Submission, uploads: Sequence[File], *, by: User) -> list[Attachment]:
    """They are supporting documents like any other, so the officer's signature covers them."""
    if not (section := section_for_documents(draft)):
        raise Refusal("This kind of submission takes no documents.", code="unknown_slot")
    return attach(draft, section, uploads, by=by)
