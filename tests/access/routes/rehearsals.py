import io
import zipfile

from mvportal.files.services import store
from reviews.rehearsals.models import Bundle
from submissions.models import Submission
from tests.access.matrix import PROVIDER, Call, Route
from tests.access.routes import api
from tests.access.stage import DRAFT_SECRET


def set_stage(stage):
    """No page of a reviewer's may hold its name, though it is certified."""
    stage.rehearsal = stage.draft(title=f"{DRAFT_SECRET} rehearsal", resources=stage._own(f"{DRAFT_SECRET} rehearsed"))
    Submission.objects.filter(pk=stage.rehearsal.pk).update(rehearsal=True)
    stage.a.submit(stage.rehearsal)
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("title.txt", DRAFT_SECRET)
    Bundle.objects.create(revision=stage.rehearsal.revisions.get(), file=store(content.getvalue()))


rehearsal = api.reference("rehearsal")


def its(**more):
    return lambda stage: {"reference": rehearsal(stage), **more}


ROUTES = {
    "submissions:revision rehearsed": Route(PROVIDER, its(number=1)),
    "rehearsals:deadline": Route(PROVIDER, its(), "post", lambda stage: {"day": "2031-01-15"}),
    "rehearsals:order": Route(PROVIDER, its(number=1), "post"),
    "rehearsals:file": Route(PROVIDER, its(number=1)),
    "api:set_own_deadline": Call(PROVIDER, rehearsal, day="2031-01-15"),
    "api:order_bundle": Call(PROVIDER, rehearsal, 1),
    "api:download_bundle": Call(PROVIDER, rehearsal, 1),
}
