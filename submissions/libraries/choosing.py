"""A draft's choice of a library, and how it gets into the request."""

from calculations.records.revision import CalculationRecord
from calculations.results import Values
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.refusals import Refusal
from submissions.calculating.inputs import InputContext
from submissions.drafts.analyses import current_analysis
from submissions.drafts.editing import editing
from submissions.libraries.models import Choice, Version
from submissions.libraries.selectors import chosen_for, frozen_in, open_to, takes_library
from submissions.models import Analysis


def choose_library(analysis: Analysis, version: Version | None, *, by: User) -> None:
    with editing(analysis.submission, by) as draft:
        current = current_analysis(draft, analysis)
        if not takes_library(current):
            raise Refusal("This calculation has no table of measures, so it takes no library.", code="wrong_method")
        if version and not open_to(draft).filter(pk=version.pk).exists():
            raise Refusal("Choose one of the libraries that are offered.", code="unknown_id", field="version")
        if version == chosen_for(current):
            return
        if version:
            Choice.objects.update_or_create(analysis=current, defaults={"version": version})
        else:
            Choice.objects.filter(analysis=current).delete()
        record(draft.chain, "library", "Measure library changed", by=by, sha256=version and version.load.file_id)


def carry_over(earlier: CalculationRecord, analysis: Analysis) -> None:
    """A draft that starts as a copy uses the same version, and is offered any newer one."""
    if version := frozen_in(earlier, analysis.submission):
        Choice.objects.create(analysis=analysis, version=version)


def library_input(given: InputContext) -> list[Values] | None:
    version = chosen_for(given.analysis)
    return [given.source(version.record, version.load.options)] if version else None
