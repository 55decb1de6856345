import hashlib
import re
import shutil
import uuid
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import Q
from django.template.defaultfilters import filesizeformat

from calculations.run import Progress
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Role, User
from mvportal.files.names import safe_name
from mvportal.jobs.models import Job
from mvportal.jobs.services import enqueue
from mvportal.refusals import Refusal
from reviews.verifying.models import KEPT_FOR, Verification

JOB = "verifying.verify"
VERIFYING_ROLES = (*FILING_ROLES, Role.REVIEWER, Role.AUDITOR)
_MOST_WAITING = 3


def order_verification(package: File, *, key: str = "", receipts: Sequence[str] = (), by: User) -> Verification:
    """The same order, while the first is waiting, gives the first."""
    if not by.is_a(*VERIFYING_ROLES):
        raise PermissionDenied
    terms = {
        "key": _as_hash(key, "A fingerprint", "key") if key.strip() else "",
        "receipts": sorted({_as_hash(head, "The head of a history", "receipts") for head in receipts}),
    }
    if package.size > settings.UPLOAD_LIMIT_BYTES:
        limit = filesizeformat(settings.UPLOAD_LIMIT_BYTES)
        raise Refusal(f"It is over the limit of {limit}. Check it with the command.", code="too_large", field="package")
    hasher = hashlib.sha256()
    for chunk in package.chunks():
        hasher.update(chunk)
    waiting = by.verifications.filter(report_json="").exclude(job__state=Job.State.FAILED)
    if same := waiting.filter(sha256=hasher.hexdigest(), **terms).first():
        return same
    if waiting.count() >= _MOST_WAITING:
        raise Refusal(f"{_MOST_WAITING} of your packages are being checked. Wait for one to finish.", code="busy")
    package.seek(0)
    location = default_storage.save(f"packages/uploaded-{uuid.uuid4().hex}.zip", package)
    with transaction.atomic():
        name = safe_name(package.name or "")
        verification = by.verifications.create(name=name, sha256=hasher.hexdigest(), location=location, **terms)
        verification.job = enqueue(JOB, verification=verification.pk)
        verification.save(update_fields=["job"])
    return verification


def _as_hash(text: str, what: str, field: str) -> str:
    """One copied from a PDF may have been broken over two lines."""
    if not re.fullmatch("[0-9a-f]{64}", bare := "".join(text.split()).lower()):
        raise Refusal(f"{what} is 64 digits and letters from a to f.", code="invalid", field=field)
    return bare


def verify_upload(progress: Progress, verification: int) -> None:
    from calculations.records.packages.verifying import verify

    unchecked = Verification.objects.filter(pk=verification, report_json="")
    if not (found := unchecked.exclude(location="").first()):
        return
    progress(0, "Checking the package, and running its calculations again")
    with TemporaryDirectory(prefix="mvportal-") as folder:
        with (
            default_storage.open(found.location, "rb") as source,
            (path := Path(folder, found.name)).open("wb") as copy,
        ):
            shutil.copyfileobj(source, copy)
        report = verify(path, key=found.key or None, receipts=found.receipts)
    unchecked.update(report_json=report.model_dump_json(indent=2))
    _discard_upload(found)


def _discard_upload(verification: Verification) -> None:
    default_storage.delete(verification.location)
    Verification.objects.filter(pk=verification.pk).update(location="")


def discard_old_verifications() -> None:
    """An upload goes as soon as nothing more will be done with it, and its report after `KEPT_FOR`."""
    old = Q(asked_at__lt=clock.now() - KEPT_FOR)
    ended = Q(job__state__in=(Job.State.DONE, Job.State.FAILED))
    for verification in Verification.objects.filter(old | ended).exclude(location="").defer("report_json"):
        _discard_upload(verification)
    Verification.objects.filter(old).delete()
