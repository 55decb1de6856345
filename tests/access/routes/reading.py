from django.core.files.uploadedfile import SimpleUploadedFile

from mvportal.files.services import store
from submissions.reading.models import AnnotatedCopy, Reading
from submissions.reading.services import version_of
from tests.access.matrix import PROVIDER, Route
from tests.access.routes.submissions import upload
from tests.access.stage import DRAFT_SECRET


def measures(stage):
    return stage.unsent.attachments.get(slot="measures")


def set_stage(stage):
    file = store(DRAFT_SECRET.encode())
    reading = Reading.objects.create(attachment=measures(stage), version=version_of(measures(stage)), finished=True)
    stage.annotated_copy = AnnotatedCopy.objects.create(reading=reading, faults=file, file=file, finished=True)


def replacement(stage):
    return {"new-version": version_of(measures(stage)), "new-file": SimpleUploadedFile("new.csv", b"resource\n")}


ROUTES = {
    "reading:page": Route(PROVIDER, upload),
    "reading:page saved": Route(PROVIDER, upload, "post", lambda stage: {"version": version_of(measures(stage))}),
    "reading:replace": Route(PROVIDER, upload, "post", replacement),
    "reading:try_again": Route(PROVIDER, upload, "post"),
    "reading:copy": Route(PROVIDER, lambda stage: upload(stage) | {"copy": stage.annotated_copy.pk}),
}
