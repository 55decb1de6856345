"""Giving a prepared report its measures from the register."""

from mvportal.accounts.models import Organisation, User
from mvportal.refusals import Refusal
from programmes.isone.plans.resource_types import is_efficiency
from programmes.isone.programme import PROGRAMME
from submissions.drafts.analyses import add_analysis, remove_analysis
from submissions.drafts.attachments import detach
from submissions.models import Analysis, Resource, Revision, Submission
from submissions.register.drawing import draw_rows
from submissions.register.selectors import Placement, current_version, drawn_version, measures_slot, register_of

_OFFER = "month_efficiency"


class Measures:
    def __init__(self, provider: Organisation) -> None:
        register = register_of(provider, PROGRAMME)
        self._version = current_version(register)
        placed = Placement(register, self._version.source.cohorts).placed if self._version else {}
        self._held = {resource for resource, holding in placed.items() if holding.rows}

    def require_separable(self, resource: Resource, last: Revision | None) -> None:
        """Without the register, the last report's table is used again, and it must be of this resource alone."""
        if last is None or resource in self._held or not is_efficiency(resource):
            return
        content = last.content
        several = sum(each.given["measure_type"] == "efficiency" for each in content.resources) > 1
        if several and any(record.offer == _OFFER for record in content.calculations):
            raise Refusal(
                "Its last report had one table for several resources. Import that table into your register, "
                "or start their report together from Home."
            )

    def give(self, draft: Submission, resource: Resource, user: User) -> None:
        analysis = draft.analyses.filter(offer_key=_OFFER).first()
        if not is_efficiency(resource):
            if analysis:
                remove_analysis(analysis, by=user)  # It came with a report that covered other resources too.
        elif analysis is None and draft.analyses.exists():
            return  # It is measured by meters.
        elif self._version and (resource in self._held or (analysis and drawn_version(analysis))):
            analysis = analysis or add_analysis(draft, _OFFER, by=user)
            if not _has_own_upload(analysis):
                self._draw(analysis, user)
        elif analysis is None:
            raise Refusal("Your register has no rows for it. Import them, or open the draft and upload its measures.")

    def _draw(self, analysis: Analysis, user: User) -> None:
        """Where nothing is left to draw, what an earlier month drew must not stay."""
        assert self._version
        try:
            draw_rows(analysis, self._version, by=user)
        except Refusal:
            for stale in analysis.attachments.filter(slot=measures_slot(analysis.offer)):
                detach(stale, by=user)
            raise


def _has_own_upload(analysis: Analysis) -> bool:
    """A table that somebody gave this very draft, as against one that was drawn or came with the last report."""
    last = analysis.submission.based_on
    carried = [file.sha256 for file in last.content.files] if last else []
    tables = analysis.attachments.filter(slot=measures_slot(analysis.offer), file__register_extracts=None)
    return tables.exclude(file__in=carried).exists()
