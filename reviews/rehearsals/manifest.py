from django.urls import include, path

from mvportal.jobs.types import JobType, Queue
from mvportal.manifests import Manifest
from reviews.rehearsals import jobs, panels, views
from reviews.rehearsals.services import JOB
from submissions import places

_ROUTES = [
    path("own-deadline/", views.deadline, name="deadline"),
    path("revisions/<int:number>/bundle/", views.order, name="order"),
    path("revisions/<int:number>/bundle.zip", views.file, name="file"),
]

MANIFEST = Manifest(
    panels=[
        places.DRAFT_SIDE.show(panels.own_deadline, order=10),
        places.REHEARSED.show(panels.bundle),
        places.REVISION_SIDE.show(panels.bundle, order=10),
    ],
    jobs=[JobType(JOB, jobs.make_bundle, Queue.BACKGROUND)],
    routes=[path("submissions/<slug:reference>/", include((_ROUTES, "rehearsals")))],
)
