from django.db import transaction

from mvportal.files.models import StoredFile
from mvportal.jobs.services import enqueue, retry
from mvportal.previews.models import Preview

JOB = "previews.make"


@transaction.atomic
def order_preview(file: StoredFile) -> Preview:
    """Have a worker read the file, unless one has. A job that failed is tried again."""
    preview, new = Preview.objects.get_or_create(file=file)
    if new:
        preview.job = enqueue(JOB, file=file.pk)
        preview.save(update_fields=["job"])
    elif preview.job and preview.failed:
        retry(preview.job)
    return preview
