"""The distribution companies' answers as a PDF. They come after the form's own is made, so it follows a decision."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import Any

from mvportal import clock
from programmes.pjm_dr.models import Confirmation
from submissions.documents.kinds import DueDocument
from submissions.models import Revision

_MOST_ROWS = 500
_ORDER = [Confirmation.Answer.DISPUTED, Confirmation.Answer.WAITING, Confirmation.Answer.CONFIRMED]


def confirmation_records(revision: Revision) -> Iterator[DueDocument]:
    if (decisions := revision.decisions.all()) and revision.confirmations.exists():
        label, template = "Distribution company's confirmations", "pjm_dr/papers/confirmations.html"
        for decision in decisions:
            yield DueDocument("confirmations", label, template, revision, decision, context=partial(_context, revision))


def _context(revision: Revision) -> dict[str, Any]:
    asked = revision.confirmations.select_related("distributor")
    rows = sorted(asked, key=lambda each: _ORDER.index(Confirmation.Answer(each.answer)))
    counts = Counter(each.get_answer_display() for each in rows)
    return {
        "as_of": clock.now(),
        "counts": list(counts.items()),
        "rows": rows[:_MOST_ROWS],
        "more": len(rows) > _MOST_ROWS,
    }
