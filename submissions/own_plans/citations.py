"""Cited pages, as they stand in a submission's content."""

from collections.abc import Iterable

from calculations.outlines.passages import page_range
from calculations.records.revision import Answer, Cited
from submissions.models import Attachment
from submissions.own_plans.models import SLOT, Citation


def citations_among(attachments: Iterable[Attachment]) -> dict[tuple[str, str], Cited]:
    """By section and question."""
    return {
        (each.section, each.question): Cited(file=attachment.record, pages=each.pages)
        for attachment in attachments
        if attachment.slot == SLOT
        for each in Citation.objects.filter(plan=attachment.pk)
    }


def with_citation(answer: Answer, cited: Cited | None) -> Answer:
    if cited is None:
        return answer
    reference = f"See {'pages' if cited.pages[1:] else 'page'} {page_range(cited.pages)} of {cited.file.name}."
    return answer.model_copy(update={"cited": cited, "text": f"{answer.text}\n\n{reference}".lstrip()})
