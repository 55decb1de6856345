from collections.abc import Iterable

from django.db import transaction

from calculations.outlines.matching import proposals
from calculations.outlines.pages import page_blocks
from calculations.outlines.passages import Block, passages_of
from calculations.outlines.word import NotWord, word_blocks
from calculations.run import Progress
from calculations.storable import storable
from mvportal.previews import jobs as previews
from mvportal.previews.formats import HEAD_BYTES, Format, format_of
from mvportal.previews.services import order_preview
from submissions.own_plans.models import OwnPlan, Passage

_FEWEST_WORDS = 8
"""A scanner may stamp a date or a page number on a page that has no other text."""
_LOCKED_WORD = "EncryptedPackage".encode("utf-16-le")


def read(progress: Progress, plan: int) -> None:
    unread = OwnPlan.objects.filter(pk=plan, finished=False)
    if not (found := unread.select_related("attachment__submission", "attachment__file").first()):
        return
    passages, submission = passages_of(_blocks(found, progress)), found.attachment.submission
    if not passages and not found.problem:
        found.problem = OwnPlan.Problem.NO_TEXT
    progress(0.8, "Finding the passage for each question")
    proposed = proposals(passages, submission.kind.sections_in(submission.year), submission.book.cues)
    with transaction.atomic():
        if unread.update(
            finished=True,
            problem=found.problem,
            page_count=found.page_count,
            unread_pages=found.unread_pages,
            proposals={key: [(place + 1, weak) for place, weak in each] for key, each in proposed.items() if each},
        ):
            rows = (
                Passage(
                    plan=found,
                    number=number,
                    heading=storable(" › ".join(each.headings[-2:])),
                    text=storable(each.text),
                    first_page=each.first_page,
                    last_page=each.last_page,
                )
                for number, each in enumerate(passages, start=1)
            )
            Passage.objects.bulk_create(rows, batch_size=100)


def _blocks(plan: OwnPlan, progress: Progress) -> Iterable[Block]:
    """What stands in the way is noted on `plan`."""
    with plan.attachment.file.open() as file:
        head = file.read(1 << 20)
        kind = format_of(head[:HEAD_BYTES])
        if kind == Format.WORD:
            try:
                return word_blocks(file)
            except NotWord as fault:
                plan.problem = str(fault)
                return []
    if kind in (Format.PDF, Format.PICTURE):
        return _from_pages(plan, progress)
    plan.problem = OwnPlan.Problem.PASSWORD if _LOCKED_WORD in head else OwnPlan.Problem.UNSUPPORTED
    return []


def _from_pages(plan: OwnPlan, progress: Progress) -> Iterable[Block]:
    preview = order_preview(plan.attachment.file)
    previews.make(progress, preview.pk)
    preview.refresh_from_db()
    pages = list(preview.pages.values_list("text", flat=True))
    plan.problem, plan.page_count = preview.problem, preview.page_count
    plan.unread_pages = [number for number, text in enumerate(pages, 1) if len(text.split()) < _FEWEST_WORDS]
    if pages and len(plan.unread_pages) == len(pages):
        plan.problem = OwnPlan.Problem.SCAN
        return []
    return page_blocks(pages)
