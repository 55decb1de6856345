from mvportal.jobs.types import JobType, Queue
from mvportal.manifests import Manifest
from reviews.coverage import checks, jobs, panels
from reviews.places import WORKBENCH
from submissions import places
from submissions.checks.findings import CHECKS, RECHECKED
from submissions.hooks import AFTER_CALCULATING, AFTER_EDITING, after

MANIFEST = Manifest(
    hooks=[
        AFTER_EDITING.call(jobs.follow_edit),
        AFTER_CALCULATING.call(jobs.follow_calculation),
        after("approve", jobs.match_revision),
        after("reduce", jobs.match_revision),
        CHECKS.call(checks.thin_evidence, order=80),
        RECHECKED.call(checks.CODES),
    ],
    panels=[
        places.DRAFT.show(panels.beside_the_tasks, order=60),
        places.REVISION.show(panels.of_a_revision, order=60),
        WORKBENCH.show(panels.on_the_workbench, order=31),
    ],
    jobs=[JobType(jobs.MATCH, jobs.match, Queue.CALCULATIONS)],
    periodic_tasks=[jobs.match_earlier_approvals],
)
