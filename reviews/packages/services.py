"""Ordering a package, and taking it away."""

from typing import IO

from django.core.exceptions import PermissionDenied
from django.core.files.storage import default_storage
from django.db import transaction

from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.jobs.services import enqueue
from mvportal.refusals import Refusal
from mvportal.web.reads import writes_on_get
from reviews.packages.models import Package
from reviews.packages.scopes import Subject, about, audience_of, may_have_whole, scope_for
from reviews.packages.selectors import latest_package, log_chain, packages_of, subject_columns
from reviews.packages.signing import fingerprint
from submissions.access import readable_revisions
from submissions.dossiers import Dossier


@transaction.atomic
def order_package(subject: Subject, *, by: User, redacted: bool = False) -> Package:
    """Have a worker build it. A second order while the first is being built gives the first."""
    User.objects.select_for_update(no_key=True).get(pk=by.pk)
    scope = scope_for(by, subject, redacted=redacted)
    if not scope.revisions:
        if about(subject, readable_revisions(by)).exists():
            raise Refusal("Its files have been purged, so no package can be built.", code="purged")
        raise PermissionDenied
    if (last := latest_package(by, subject)) and last.pending and last.redacted_for == scope.redacted_for:
        return last
    if any(Dossier.of_revision(revision).pending for revision in scope.revisions):
        raise Refusal("A calculation is still running. Build the package when it has finished.", code="calculating")
    package = Package.objects.create(
        **subject_columns(subject),
        audience=scope.audience,
        fingerprint=fingerprint(),
        ordered_by=by,
        redacted_for=scope.redacted_for,
    )
    package.revisions.set(scope.revisions)
    package.job = enqueue("packages.build", package=package.pk)
    package.save(update_fields=["job"])
    return package


@writes_on_get()
def open_package(package: Package, *, by: User) -> IO[bytes]:
    """The ZIP, once the download is in the log."""
    if not packages_of(by).filter(pk=package.pk, audience=audience_of(by, package.subject)).exists():
        raise PermissionDenied
    if not package.redacted and not may_have_whole(by, package.revisions.all()):
        raise PermissionDenied
    if not package.built_at:
        raise Refusal("The package has not been built yet.", code="not_built")
    if not package.location or not default_storage.exists(package.location):
        Package.objects.filter(pk=package.pk).update(location="")
        raise Refusal("That package is no longer kept. Build it again.", code="expired")
    record(log_chain(package.subject), "download", "Downloaded", by=by, sha256=package.sha256, size=package.size)
    return default_storage.open(package.location, "rb")
