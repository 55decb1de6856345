from calculations.outlines.matching import narrative
from calculations.records.revision import Content, FileRecord
from mvportal.accounts.models import User
from mvportal.jobs.services import enqueue
from submissions.models import Attachment, Submission
from submissions.own_plans.models import JOB, SLOT, Citation, OwnPlan


def add_plan(draft: Submission, file: FileRecord, *, by: User) -> OwnPlan:
    """For a caller that holds the draft, and has seen that it has none."""
    attachment = Attachment.objects.create(
        submission=draft, slot=SLOT, file_id=file.sha256, name=file.name, uploaded_by=by
    )
    return OwnPlan.objects.create(attachment=attachment, job=enqueue(JOB, plan=attachment.pk))


def carry_citations(content: Content, draft: Submission, *, by: User) -> None:
    """A copy of a revision cites the same pages, for the questions that it still asks."""
    sections = draft.kind.sections_in(draft.year)
    asked = {(section.key, each.key) for section in sections for each in narrative(section) if each.carried_over}
    cited = [
        (section.key, answer.key, answer.cited)
        for section in content.sections
        for answer in section.answers
        if answer.cited and (section.key, answer.key) in asked
    ]
    if cited:
        plan = add_plan(draft, cited[0][2].file, by=by)
        Citation.objects.bulk_create(
            Citation(plan=plan, section=section, question=question, pages=each.pages)
            for section, question, each in cited
        )
