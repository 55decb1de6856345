"""A year's packages as one signed ZIP."""

import hashlib
from tempfile import TemporaryFile
from typing import IO

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import QuerySet

from calculations.records.packages import keys, layout
from calculations.records.packages.schema import BundledFiling, BundleManifest
from calculations.records.packages.writing import PackageWriter
from calculations.run import Progress
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.jobs.services import enqueue
from mvportal.jobs.types import JobFailed
from mvportal.refusals import Refusal
from mvportal.web.reads import writes_on_get
from reviews.packages.building import build
from reviews.packages.models import KEPT_FOR
from reviews.packages.scopes import Scope, about, decided_revisions, key_name_of
from reviews.packages.signing import fingerprint, signing_key
from reviews.privacy.downloads import log_download
from reviews.reports import decisions
from reviews.years.access import ProgrammeYear, acting_for, decided_for, require_reader
from reviews.years.exports import as_csv
from reviews.years.models import Bundle
from submissions.models import Submission

BUILD = "years.bundle"


def bundles_of(user: User, year: ProgrammeYear) -> QuerySet[Bundle]:
    return Bundle.objects.filter(ordered_by=user, **year.columns).select_related("job")


@transaction.atomic
def order_bundle(year: ProgrammeYear, *, by: User, redacted: bool = False) -> Bundle:
    """A second order while the first is being built gives the first."""
    require_reader(by, year)
    User.objects.select_for_update(no_key=True).get(pk=by.pk)
    if (last := bundles_of(by, year).first()) and last.pending:
        return last
    if not (decided := list(decided_for(by).filter(**year.columns).values_list("pk", flat=True))):
        raise Refusal(f"Nothing has been decided for {year.year}.", code="nothing_decided")
    key_name = key_name_of(by) if redacted else ""
    bundle = Bundle.objects.create(ordered_by=by, redacted_for=key_name, fingerprint=fingerprint(), **year.columns)
    bundle.submissions.set(decided)
    bundle.job = enqueue(BUILD, bundle=bundle.pk)
    bundle.save(update_fields=["job"])
    return bundle


@writes_on_get()
@transaction.atomic
def open_bundle(bundle: Bundle, *, by: User) -> IO[bytes]:
    """The ZIP, once the download is in the year's history and in each provider's log."""
    year = ProgrammeYear(bundle.programme, bundle.year)
    if bundle.ordered_by != by or not acting_for(by, year):
        raise PermissionDenied
    if not bundle.built_at:
        raise Refusal("The bundle has not been built yet.", code="not_built")
    if not bundle.location or not default_storage.exists(bundle.location):
        raise Refusal("That bundle is no longer kept. Build it again.", code="expired")
    record(year.chain, "download", f"Downloaded {bundle}", by=by, sha256=bundle.sha256, size=bundle.size)
    for submission in bundle.submissions.filter(purged=None):
        log_download(submission, str(bundle), by=by, for_all_providers=True)
    return default_storage.open(bundle.location, "rb")


def build_bundle(progress: Progress, bundle: int) -> None:
    unbuilt = Bundle.objects.filter(pk=bundle, built_at=None)
    if not (found := unbuilt.first()):
        return
    if found.fingerprint != fingerprint():
        raise JobFailed("The worker's signing key is not the site's. Give both the same MVPORTAL_SIGNING_KEY.")
    with TemporaryFile() as draft:
        _write(found, draft, progress)
        progress(0.98, "Storing the bundle")
        size = draft.tell()
        draft.seek(0)
        sha256 = hashlib.file_digest(draft, "sha256").hexdigest()
        draft.seek(0)
        location = default_storage.save(f"bundles/{bundle}-{sha256}.zip", File(draft))
    unbuilt.update(location=location, sha256=sha256, size=size, built_at=clock.now())
    if not Bundle.objects.filter(pk=bundle, location=location).exists():
        default_storage.delete(location)  # The job ran twice, and the other run was first.


def _write(bundle: Bundle, target: IO[bytes], progress: Progress) -> None:
    submissions = list(bundle.submissions.select_related("organisation").order_by("reference"))
    purged = set(bundle.submissions.exclude(purged=None))
    with PackageWriter(target) as writer:
        register = decisions.rows_of(decisions.decisions_on(bundle.submissions.all()), redacted=bundle.redacted)
        writer.add(layout.REGISTER, as_csv(decisions.HEADER, register))
        for done, submission in enumerate(submissions):
            progress(0.97 * done / len(submissions), f"Packing {done + 1:,} of {len(submissions):,}: {submission}")
            if submission not in purged:
                with TemporaryFile() as package:
                    build(
                        Scope(submission, "auditor", list(about(submission, decided_revisions())), bundle.redacted_for),
                        package,
                    )
                    package.seek(0)
                    writer.add(layout.bundled_path(submission.reference), package)
        writer.add(layout.PUBLIC_KEY, keys.as_pem(signing_key().public_key()))
        manifest = BundleManifest(
            programme=bundle.programme,
            year=str(bundle.year),
            portal=settings.SITE_URL,
            built_at=clock.now(),
            redacted=bundle.redacted,
            filings=[
                BundledFiling(reference=each.reference, provider=each.organisation.name, purged=each in purged)
                for each in submissions
            ],
            members=dict(sorted(writer.members.items())),
        )
        writer.sign(manifest, signing_key())


def discard_old_bundles() -> None:
    _discard(Bundle.objects.filter(built_at__lt=clock.now() - KEPT_FOR))


def discard_bundles_of(submissions: QuerySet[Submission]) -> None:
    _discard(Bundle.objects.filter(pk__in=Bundle.objects.filter(submissions__in=submissions).values("pk")))


def _discard(bundles: QuerySet[Bundle]) -> None:
    for bundle in bundles.exclude(location=""):
        default_storage.delete(bundle.location)
        Bundle.objects.filter(pk=bundle.pk).update(location="")
