from mvportal.accounts.models import Role
from mvportal.jobs.types import JobType, Queue
from mvportal.manifests import Manifest
from mvportal.web.links import menu_link
from mvportal.web.places import WAYS_IN
from reviews.places import QUEUE
from reviews.privacy.hooks import AFTER_PURGE, CALCULATIONS, HOLDINGS, Holding
from reviews.years import bundles, panels, samples
from reviews.years.models import Sample
from submissions import places
from submissions.hooks import AFTER_CALCULATING

MANIFEST = Manifest(
    hooks=[
        AFTER_CALCULATING.call(samples.follow_findings),
        HOLDINGS.call(Holding(Sample, ("sheet", "found"), "submissions")),
        CALCULATIONS.call(samples.calculations_about),
        AFTER_PURGE.call(bundles.discard_bundles_of),
    ],
    panels=[
        places.REVISION.show(panels.for_an_auditor, order=5),
        QUEUE.show(panels.from_the_queue, order=80),
        WAYS_IN.show(panels.public_link, order=95),
    ],
    jobs=[
        JobType(samples.DRAW, samples.draw, Queue.CALCULATIONS),
        JobType(bundles.BUILD, bundles.build_bundle, Queue.CALCULATIONS),
    ],
    periodic_tasks=[bundles.discard_old_bundles],
    links=[
        menu_link("Years", "years:list", order=41, roles=(Role.AUDITOR,)),
        menu_link("Decisions", "years:decisions", order=42, roles=(Role.AUDITOR,)),
    ],
)
