"""What the templates of submissions need: readable results, and addresses that differ for drafts and revisions."""

import re

from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString

from calculations.records.revision import Answer, FileRecord
from calculations.results import Values
from mvportal.accounts.models import User
from submissions import readouts
from submissions.checks import TaskFinding
from submissions.documents.services import Listed
from submissions.dossiers import Dossier
from submissions.models import Decision, ResultTable, Revision, Submission
from submissions.task_list import task_path
from submissions.workflow.hand_offs import page_for

register = template.Library()
_FIGURE = re.compile(r"—|[−$]?[0-9][0-9,.]*(%|\u00a0\S+)?")


@register.simple_tag
def file_url(dossier: Dossier, file: FileRecord) -> str:
    if dossier.revision:
        return reverse("submissions:revision_file", args=[dossier.submission, dossier.revision.number, file.sha256])
    attachment = dossier.attachment_ids.get(file.sha256)
    return reverse("submissions:file", args=[dossier.submission, attachment]) if attachment else ""


@register.simple_tag
def table_url(submission: Submission, revision: Revision | None, table: ResultTable) -> str:
    if revision:
        return reverse(
            "submissions:revision_table", args=[submission, revision.number, table.calculation_id, table.name]
        )
    return reverse("submissions:table", args=[submission, table.calculation_id, table.name])


@register.simple_tag
def back_to(dossier: Dossier, user: User) -> SafeString:
    return format_html('<a class="back" href="{}">{}</a>', *page_for(dossier.submission, dossier.revision, user))


@register.filter
def task_url(flag: TaskFinding, submission: Submission) -> str:
    return task_path(submission.reference, flag.task)


@register.filter
def being_made(documents: list[Listed]) -> bool:
    return any(not each.document and not each.failed for each in documents)


@register.filter
def answered(answers: list[Answer]) -> list[Answer]:
    return [answer for answer in answers if answer.text or answer.rows]


@register.filter
def has_any(decision: Decision, column: str) -> bool:
    """Some kinds claim nothing, and others have nothing calculated."""
    return any(getattr(value, column) is not None for _, values in decision.table for _, value in values)


@register.filter
def figure_columns(grid: readouts.Grid) -> list[int]:
    """The places of those that are set to the right."""
    columns = enumerate(zip(*grid.rows, strict=True))
    return [place for place, cells in columns if place and all(map(_FIGURE.fullmatch, cells))]


register.filter("readout", readouts.readout)
register.filter("label_of", readouts.label_of)


@register.filter
def value_in(name: str, values: Values) -> str:
    return readouts.text_of(name, values.get(name))
