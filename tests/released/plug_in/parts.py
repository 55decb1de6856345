from reviews.audits.listeners import listeners
from reviews.packages.annexes import annexes
from submissions.calculating.suppliers import suppliers
from submissions.checks.registry import checks, flag
from submissions.followers import after_calculating, after_submitting

from calculations.findings import note
from calculations.rulebooks.loader import rulebook
from mvportal.accounts.models import Role
from mvportal.jobs.definitions import Queue, job, routines
from mvportal.refusals import Refusal
from mvportal.web.navigation import add_link
from mvportal.web.panels import Panel, panel
from reviews.decisions import common_guards, guards, limits
from reviews.reports.dates import reviewer_sources
from submissions.documents.kinds import papers
from submissions.due import sources
from submissions.workbooks import workbooks

called = set()


def noting(name, gives=()):
    return lambda *arguments, **named: called.add(name) or gives


for registry, name, gives in (
    (routines, "routine", None),
    (common_guards, "common guard", None),
    (limits, "limit", {}),
    (annexes, "annex", ()),
    (reviewer_sources, "reviewer's dates", ()),
    (papers, "papers", ()),
    (sources, "due dates", ()),
    (after_calculating, "after calculating", None),
    (after_submitting, "after submitting", None),
):
    registry.register("the plug-in")(noting(name, gives))

job("plug_in.job", queue=Queue.BACKGROUND)(noting("job"))
listeners.register("isone")(noting("listener"))
workbooks.register("plug-in")(noting("workbook", b""))
suppliers["plug_in.more_to_come"] = noting("supplier", False)
add_link("Plug-in link", "reviews:queue", order=99, roles=(Role.REVIEWER,))


@checks.register("plug_in.check")
def check(dossier):
    yield flag(note("plug_in", "The plug-in has read this."))


@guards.register("plug_in.guard")
def guard(dossier, approved, reviewer):
    if "guard" not in called:
        called.add("guard")
        raise Refusal("Not at the first try.")


@panel("workbench", order=5)
def outer(request, dossier):
    return Panel("plug_in/outer.html", {})


@panel("plug_in_own")
def inner(request, word):
    return Panel("plug_in/inner.html", {})


book = rulebook("coned-nws")
project, storage = book.kinds["project"], book.methods["storage"]
book.kinds["project"] = project.model_copy(
    update={
        "checks": [*project.checks, "plug_in.check"],
        "guards": [*project.guards, "plug_in.guard"],
        "jobs": project.jobs | {"submit": ["plug_in.job"]},
    }
)
book.methods["storage"] = storage.model_copy(
    update={"supplied": storage.supplied | {"more_to_come": "plug_in.more_to_come"}, "template": "plug-in"}
)
