"""Getting a revision ready for its readers: its passages for the search, its documents' pages, its large tables."""

from collections.abc import Iterable, Iterator

from django.db import transaction

from calculations.records.revision import Answer
from calculations.run import Progress
from mvportal.files.models import StoredFile
from mvportal.jobs.services import enqueue
from mvportal.previews.services import order_preview
from submissions.dossiers import Dossier
from submissions.evidence.copies import order_copy
from submissions.evidence.documents import documents_in
from submissions.evidence.exhibits import exhibits_in
from submissions.evidence.models import Passage
from submissions.models import Calculation, Revision
from submissions.workflow.transitions import locked

JOB = "evidence.prepare"
LARGE_BYTES = 1 << 20
"""A smaller table is copied when somebody first opens it, which takes about a second."""
_CAUGHT_UP_AT_ONCE = 200


def order_preparation(revision: Revision) -> None:
    enqueue(JOB, revision=revision.pk)


def follow_calculation(calculation: Calculation) -> None:
    """A result can come after its revision."""
    submission = calculation.submission
    if submission and submission.is_in_review and submission.revision:
        order_preparation(submission.revision)


def prepare(progress: Progress, revision: int) -> None:
    found = Revision.objects.select_related("submission").get(pk=revision)
    index(found)
    exhibits = exhibits_in(Dossier.of_revision(found))
    hashes = {file.sha256 for exhibit in exhibits for file in exhibit.files}
    sizes = dict(StoredFile.objects.filter(pk__in=hashes).values_list("pk", "size"))
    for exhibit in exhibits:
        if sum(sizes[file.sha256] for file in exhibit.files) >= LARGE_BYTES:
            order_copy(exhibit, "readings" if exhibit.has_readings else "rows")


def index_earlier_revisions() -> None:
    """Those that an earlier release took in."""
    for revision in Revision.objects.filter(passages=None).select_related("submission")[:_CAUGHT_UP_AT_ONCE]:
        index(revision)


@transaction.atomic
def index(revision: Revision) -> None:
    locked(revision.submission)
    if not revision.passages.exists():
        passages = Passage.objects.bulk_create(_passages(revision))
        for file in StoredFile.objects.filter(
            pk__in=[each.file_id for each in passages if each.file_id], purged_at=None
        ):
            order_preview(file)


def text_of(answer: Answer) -> str:
    return answer.text or "\n".join(" · ".join(filter(None, row)) for row in answer.rows)


def _passages(revision: Revision) -> Iterator[Passage]:
    content = revision.content

    def answered(title: str, answers: Iterable[Answer], section: str = "") -> Iterator[Passage]:
        for answer in answers:
            if text := text_of(answer):
                yield Passage(revision=revision, section=section, title=f"{title}: {answer.label}", text=text)

    names = [content.title, content.reference, *(resource.name for resource in content.resources)]
    yield Passage(revision=revision, title="Name, reference and resources", text=" · ".join(names))
    for section in content.sections:
        yield from answered(section.title, section.answers, section.key)
    for resource in content.resources:
        yield from answered(resource.name, (*resource.details, *resource.answers))
    for record in content.calculations:
        yield from answered(record.label, record.answers)
    for file, part, _ in documents_in(content):
        place = {"section": part.key, "title": part.title} if part else {"title": "Document"}
        yield Passage(revision=revision, text=file.name, file_id=file.sha256, **place)
