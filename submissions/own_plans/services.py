from collections.abc import Iterable

from django.core.files import File

from calculations.outlines.matching import narrative
from calculations.records.revision import FileRecord
from calculations.rulebooks.questions import Section
from mvportal.accounts.models import User
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.history.services import record
from mvportal.jobs.services import retry
from mvportal.previews.rendering import MOST_IMAGES
from mvportal.refusals import Refusal, Stale
from submissions.drafts.editing import editing, require_editable
from submissions.models import Submission
from submissions.own_plans.carrying import add_plan
from submissions.own_plans.models import OwnPlan
from submissions.own_plans.selectors import own_plan_of

MOST_CITED = 20


def upload_plan(submission: Submission, upload: File, *, by: User) -> OwnPlan:
    """It takes the place of the draft's earlier one, whose citations go: the pages may have moved. Answers stay."""
    require_editable(submission, by)
    stored = store_upload(upload, field="file")
    with editing(submission, by) as draft:
        earlier = own_plan_of(draft)
        if earlier and earlier.attachment.file == stored:
            if earlier.job and earlier.failed:
                retry(earlier.job)
            return earlier
        if earlier:
            earlier.attachment.delete()
        record(draft.chain, "upload", "File uploaded", by=by, sha256=stored.pk)
        return add_plan(draft, FileRecord(name=safe_name(upload.name or ""), sha256=stored.pk, size=stored.size), by=by)


def cite(plan: OwnPlan, section: Section, question: str, pages: Iterable[int], *, by: User) -> None:
    """With no pages, the question cites none any more."""
    cited = sorted(set(pages))
    with editing(plan.attachment.submission, by) as draft:
        if own_plan_of(draft) != plan:
            raise Stale("Somebody has replaced or removed your plan. Look at its pages again.", field="pages")
        if question not in (each.key for each in narrative(section)):
            raise Refusal("Only a question that is answered in prose can cite pages.", code="not_narrative")
        if cited:
            _require_pages(plan, cited)
            plan.citations.update_or_create(section=section.key, question=question, defaults={"pages": cited})
        else:
            plan.citations.filter(section=section.key, question=question).delete()


def _require_pages(plan: OwnPlan, pages: list[int]) -> None:
    if not plan.page_count:
        fault = "Only the pages of a PDF can be cited, once the portal has read it."
    elif pages[0] < 1 or pages[-1] > plan.page_count:
        fault = f"{plan} has pages 1 to {plan.page_count}. Count from its first sheet, whatever is printed on it."
    elif pages[-1] > MOST_IMAGES:
        fault = f"Only the first {MOST_IMAGES} pages can be shown to the reviewer. Use the passage's text instead."
    elif len(pages) > MOST_CITED:
        fault = f"Cite at most {MOST_CITED} pages for one question."
    else:
        return
    raise Refusal(fault, code="no_such_page", field="pages")
