from mvportal.jobs.runner import run_queued
from reviews.packages.services import order_package
from tests.access.matrix import EVERYONE, PROVIDER, REVIEWERS, Route
from tests.reviews.packages.support import quick_pdfs

READERS = PROVIDER | REVIEWERS | {"auditor"}


def set_stage(stage):
    stage.package = order_package(stage.accepted, by=stage.auditor)
    with quick_pdfs():
        run_queued(only=("packages.build",))


def submission(name):
    return lambda stage: {"reference": getattr(stage, name).reference}


def resource(name):
    return lambda stage: {"resource": getattr(stage, name).claims.get().resource_id}


_ROUTES = {
    "key": Route(EVERYONE),
    "key_file": Route(EVERYONE),
    "submission": Route(READERS, submission("accepted")),
    "submission ordered": Route(READERS, submission("accepted"), "post"),
    "submission undecided": Route(PROVIDER | REVIEWERS, submission("in_review"), "post"),
    "submission unsent": Route(set(), submission("waiting")),
    "resource": Route(READERS, resource("accepted")),
    "resource ordered": Route(READERS, resource("accepted"), "post"),
    "resource of a draft": Route(set(), resource("unsent")),
    "download": Route({"auditor"}, lambda stage: {"package": stage.package.pk}),
}
ROUTES = {f"packages:{name}": route for name, route in _ROUTES.items()}
