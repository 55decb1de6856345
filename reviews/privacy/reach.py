"""Which stored files a purge removes. A file is stored once for all who uploaded it, and stays while one needs it."""

from collections.abc import Collection, Iterator
from itertools import islice

from django.db.models import ForeignKey, Q, QuerySet

from mvportal.files.models import StoredFile
from mvportal.history.models import Event
from reviews.privacy.hooks import CALCULATIONS, DERIVATIVES, HOLDINGS
from submissions.models import Calculation, ResultTable, Revision, Submission


def in_batches(shas: Collection[str]) -> Iterator[list[str]]:
    """A database takes only so many values in one query."""
    left = iter(shas)
    while batch := list(islice(left, 5000)):
        yield batch


def files_to_purge(submissions: QuerySet[Submission]) -> set[str]:
    """Also what earlier purges had to leave, if only these submissions still needed it."""
    gone = Submission.objects.filter(Q(pk__in=submissions.values("pk")) | Q(purged__isnull=False))
    others, beside = (
        Submission.objects.exclude(pk__in=gone),
        [pk for each in CALCULATIONS.functions() for pk in each(gone)],
    )
    calculations = Calculation.objects.filter(Q(submission__in=gone) | Q(pk__in=beside))
    needed = _held(others, Calculation.objects.exclude(pk__in=calculations)) | _held_by_anything_else()
    files = _with_derivatives((_held(gone, calculations) | _ever_uploaded(gone)) - needed, needed)
    kept = StoredFile.objects.filter(purged_at=None)
    return {sha for batch in in_batches(files) for sha in kept.filter(pk__in=batch).values_list("pk", flat=True)}


def _held(submissions: QuerySet[Submission], calculations: QuerySet[Calculation]) -> set[str]:
    found = set(ResultTable.objects.filter(calculation__in=calculations).values_list("file", flat=True))
    found.update(
        each["sha256"] for files in calculations.values_list("file_records", flat=True).iterator() for each in files
    )
    for revision in Revision.objects.filter(submission__in=submissions).iterator(chunk_size=200):
        found.update(file.sha256 for file in revision.content.files)
    for holding in HOLDINGS.functions():
        rows = holding.model._default_manager.filter(**{f"{holding.submission}__in": submissions})
        found.update(sha for field in holding.files for sha in rows.values_list(field, flat=True) if sha)
    return found


def _ever_uploaded(submissions: QuerySet[Submission]) -> set[str]:
    """With those that were replaced before anything was signed."""
    chains = {each.chain for each in submissions.only("reference")}
    events = (each for batch in in_batches(chains) for each in Event.objects.filter(chain__in=batch, action="upload"))
    return {event.entry.detail.get("sha256", "") for event in events}


def _held_by_anything_else() -> set[str]:
    """Whatever points to a file and has not said that it may go, such as a PDF or a measure library."""
    known = {(each.model, name) for each in HOLDINGS.functions() for name in each.files} | {(ResultTable, "file")}
    known |= {(each.model, name) for each in DERIVATIVES.functions() for name in (each.source, *each.files)}
    for each in DERIVATIVES.functions():
        if through := getattr(getattr(each.model, each.source, None), "through", None):
            known.add((through, "storedfile"))
    found: set[str] = set()
    for relation in StoredFile._meta.get_fields(include_hidden=True):
        if isinstance(key := relation.remote_field, ForeignKey) and (key.model, key.name) not in known:
            found.update(key.model._default_manager.values_list(key.name, flat=True))
    return found


def _with_derivatives(sources: set[str], needed: set[str]) -> set[str]:
    made, made_of_others = set[str](), set[str]()
    for each in DERIVATIVES.functions():
        rows = list(each.model._default_manager.values_list("pk", each.source, *each.files))
        going = {pk for pk, source, *_ in rows if source in sources}
        for pk, _, *files in rows:
            (made if pk in going else made_of_others).update(filter(None, files))
    return sources | (made - made_of_others - needed)
