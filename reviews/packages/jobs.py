import hashlib
from tempfile import TemporaryFile

from django.core.files import File
from django.core.files.storage import default_storage
from django.db.models import QuerySet

from calculations.run import Progress
from mvportal import clock
from mvportal.jobs.types import JobFailed
from reviews.packages.building import build
from reviews.packages.models import KEPT_FOR, Package
from reviews.packages.signing import fingerprint
from submissions.models import Submission


def build_package(progress: Progress, package: int) -> None:
    unbuilt = Package.objects.filter(pk=package, built_at=None)
    if not (found := unbuilt.first()):
        return
    if found.fingerprint != fingerprint():
        raise JobFailed("The worker's signing key is not the site's. Give both the same MVPORTAL_SIGNING_KEY.")
    with TemporaryFile() as draft:
        build(found.scope, draft, progress)
        progress(0.95, "Storing the package")
        size = draft.tell()
        draft.seek(0)
        sha256 = hashlib.file_digest(draft, "sha256").hexdigest()
        draft.seek(0)
        location = default_storage.save(f"packages/{package}-{sha256}.zip", File(draft))
    unbuilt.update(location=location, sha256=sha256, size=size, built_at=clock.now())
    if not Package.objects.filter(pk=package, location=location).exists():
        default_storage.delete(location)  # The job ran twice, and the other run was first.


def discard_old_packages() -> None:
    _discard(Package.objects.filter(built_at__lt=clock.now() - KEPT_FOR))


def discard_packages_of(submissions: QuerySet[Submission]) -> None:
    _discard(Package.objects.filter(revisions__submission__in=submissions))


def _discard(packages: QuerySet[Package]) -> None:
    for package in packages.exclude(location=""):
        default_storage.delete(package.location)
        Package.objects.filter(pk=package.pk).update(location="")
