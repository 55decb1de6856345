"""A purge: its preview, its order, and the worker's part."""

from dataclasses import dataclass
from functools import cached_property

from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import Count, QuerySet, Sum

from calculations.records.canonical import canonical, digest
from calculations.run import Progress
from calculations.wording import counted
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.files.models import StoredFile
from mvportal.history.services import record
from mvportal.jobs.services import enqueue, retry
from mvportal.refusals import Refusal, Stale
from reviews.privacy import retention
from reviews.privacy.hooks import AFTER_PURGE, DERIVATIVES, HOLDINGS
from reviews.privacy.models import Purge, PurgedSubmission
from reviews.privacy.reach import files_to_purge, in_batches
from submissions.models import Submission

PURGE = "privacy.purge"


@dataclass
class Preview:
    programme: str

    @cached_property
    def submissions(self) -> QuerySet[Submission]:
        return retention.purgeable(self.programme).order_by("pk")

    @cached_property
    def ids(self) -> list[int]:
        return list(self.submissions.values_list("pk", flat=True))

    @property
    def token(self) -> str:
        """Names what was shown, so that no more than that is ordered."""
        return digest(canonical(self.ids))

    @property
    def groups(self) -> list[dict[str, object]]:
        """By year and provider. The operator is not told what a draft is called."""
        by_provider = self.submissions.values_list("year", "organisation__name").annotate(Count("pk"))
        rows = by_provider.order_by("year", "organisation__name")
        return [{"year": year, "provider": name, "submissions": count} for year, name, count in rows]

    @property
    def spared(self) -> int:
        """Past the period, but under a hold, in review or being audited."""
        return retention.past_retention(self.programme).count() - len(self.ids)

    @cached_property
    def files(self) -> set[str]:
        return files_to_purge(self.submissions) if self.ids else set()

    @property
    def file_count(self) -> int:
        return len(self.files)

    @property
    def size(self) -> int:
        return _size_of(self.files)


def _size_of(files: set[str]) -> int:
    return sum(StoredFile.objects.filter(pk__in=each).aggregate(sum=Sum("size"))["sum"] for each in in_batches(files))


@transaction.atomic
def order_purge(programme: str, *, by: User, token: str) -> Purge:
    """`token` is that of the preview which the user read."""
    retention.require_operator(by, programme)
    User.objects.select_for_update(no_key=True).get(pk=by.pk)
    if (last := Purge.objects.filter(programme=programme, done_at=None).first()) and last.job:
        retry(last.job)
        return last
    preview = Preview(programme)
    if not preview.ids:
        raise Refusal("Nothing is past the retention period and free of holds.", code="nothing_to_purge")
    if token != preview.token:
        raise Stale("What would be purged has changed since you saw it. Read the preview again.")
    purge = Purge.objects.create(programme=programme, ordered_by=by)
    purge.ordered.set(preview.ids)
    purge.job = enqueue(PURGE, purge=purge.pk)
    purge.save(update_fields=["job"])
    return purge


def carry_out(progress: Progress, purge: int) -> None:
    """The record comes first and the bytes go after it, so a run that is cut short is finished by the next."""
    if not (found := Purge.objects.filter(pk=purge, done_at=None).first()):
        return
    progress(0, "Finding the files")
    if not found.submissions.exists():
        _put_on_record(found)
    progress(0.5, "Removing the files")
    for follow in AFTER_PURGE.functions():
        follow(Submission.objects.filter(purged__purge=found))
    for file in StoredFile.objects.filter(purged_at__gte=found.ordered_at).iterator():
        default_storage.delete(file.location)
    Purge.objects.filter(pk=purge).update(done_at=clock.now())


@transaction.atomic
def _put_on_record(purge: Purge) -> None:
    """A hold that was placed since the order still counts: the chain's lock orders the two."""
    chain, user = retention.chain_of(purge.programme), purge.ordered_by
    record(chain, "purge", "Purge started", by=user, purge=purge.pk)
    chosen = list(retention.purgeable(purge.programme).filter(pk__in=purge.ordered.values("pk")).order_by("pk"))
    PurgedSubmission.objects.bulk_create(PurgedSubmission(submission=each, purge=purge) for each in chosen)
    submissions = Submission.objects.filter(purged__purge=purge)
    files = files_to_purge(submissions)
    for batch in in_batches(files):
        StoredFile.objects.filter(pk__in=batch).update(purged_at=clock.now())
        for each in DERIVATIVES.functions():
            each.model._default_manager.filter(**{f"{each.source}__in": batch}).delete()
    for holding in HOLDINGS.functions():
        rows = holding.model._default_manager.filter(**{f"{holding.submission}__in": submissions})
        if holding.deleted:
            rows.delete()
        elif holding.blanked:
            rows.update(**holding.blanked)
    for submission in chosen:
        summary = "Uploads and their rows purged, at the end of the retention period"
        record(submission.chain, "purge", summary, by=user, purge=purge.pk)
    Purge.objects.filter(pk=purge.pk).update(files=len(files), size=_size_of(files))
    summary = f"Purged {counted(len(files), 'file')} of {counted(len(chosen), 'submission')}"
    record(chain, "purge", summary, by=user, purge=purge.pk, files=sorted(files))
