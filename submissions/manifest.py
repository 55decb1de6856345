"""What the provider's side adds, for every program."""

from mvportal.accounts.models import FILING_ROLES
from mvportal.jobs.types import JobType, Queue
from mvportal.manifests import Manifest
from mvportal.setup.watches import WATCHES
from mvportal.web.links import Link, menu_link
from submissions import due, periodic_tasks, places, workbooks
from submissions.calculating import groups
from submissions.calculating import jobs as calculating
from submissions.calculating.inputs import INPUTS, SHARED_INPUTS
from submissions.calculating.models_kept import plans_model
from submissions.calculating.services import REFRESH, note_changed_drafts, refresh
from submissions.changes import measures as changed_measures
from submissions.changes import panels as changes
from submissions.checks.claims import excess_admitted
from submissions.documents import jobs as documents
from submissions.documents.kinds import DOCUMENTS, standard_documents
from submissions.documents.services import MAKE, MAKE_LONG, RESUME
from submissions.dossiers import ADMISSIONS
from submissions.draft_copies import jobs as copy_jobs
from submissions.draft_copies import panels as copy_panels
from submissions.draft_copies.services import JOB as COPY_JOB
from submissions.evidence import copies, preparing
from submissions.evidence.searching import SEARCHING_ROLES
from submissions.hooks import AFTER_CALCULATING, after
from submissions.libraries import choosing as library_choice
from submissions.libraries import jobs as library_jobs
from submissions.libraries import panels as libraries
from submissions.libraries.selectors import keepers_for
from submissions.loggers import panels as loggers
from submissions.loggers.inputs import logger_studies
from submissions.mappings import jobs as mapping_jobs
from submissions.mappings import panels as mapping_panels
from submissions.mappings import services as mappings
from submissions.moving_deadlines import watch_deadlines
from submissions.own_plans import jobs as own_plan_jobs
from submissions.own_plans import panels as own_plans
from submissions.own_plans.models import JOB as OWN_PLAN_JOB
from submissions.reading import jobs as reading
from submissions.reading import panels as reading_panels
from submissions.register import drawing as register_drawing
from submissions.register import jobs as register_jobs
from submissions.register import panels as register
from submissions.register.selectors import keeps_registers
from submissions.scenarios import correcting
from submissions.scenarios import panels as scenarios
from submissions.standing import panels as standing
from submissions.table_loads import jobs as table_loads
from submissions.traits import services as traits
from submissions.unused import jobs as unused_jobs
from submissions.unused import panels as unused
from submissions.unused.selectors import TRIM

MANIFEST = Manifest(
    hooks=[
        ADMISSIONS.call(excess_admitted),
        *(INPUTS.call(function, name=name) for name, function in SHARED_INPUTS.items()),
        INPUTS.call(plans_model, name="plans_model"),
        INPUTS.call(logger_studies, name="logger_studies"),
        INPUTS.call(library_choice.library_input, name="library"),
        workbooks.WORKBOOKS.call(workbooks.measures, name="measures"),
        DOCUMENTS.call(standard_documents, order=10),
        AFTER_CALCULATING.call(mappings.use_fitting_mappings),
        WATCHES.call(watch_deadlines),
        after("submit", preparing.order_preparation),
        AFTER_CALCULATING.call(preparing.follow_calculation),
        due.DUE_DATES.call(due.unsent_submissions),
        due.DUE_DATES.call(due.coming_auctions),
    ],
    panels=[
        places.CHECK.show(unused.before_signing, order=25),
        places.CHECK.show(changes.changes, order=60),
        places.REVISION.show(changes.changes, order=10),
        places.DOCUMENT.show(changes.cover_page, order=10),
        places.DRAFT_TOP.show(own_plans.offer),
        places.DRAFT_SIDE.show(copy_panels.copies),
        places.DRAFT_SIDE.show(standing.link),
        places.ANALYSIS.show(register.drawing, order=40),
        places.DRAFT.show(register.newer_version),
        places.CHECK.show(register.newer_version, order=40),
        places.ANALYSIS.show(libraries.choice),
        places.DRAFT.show(libraries.newer_versions),
        places.CHECK.show(libraries.newer_versions, order=40),
        places.CHECK.show(libraries.used, order=41),
        places.REVISION.show(libraries.used),
        places.DRAFT.show(scenarios.corrections, order=10),
        places.DRAFT.show(scenarios.section, order=70),
        places.SUBMITTED.show(scenarios.section, order=70),
        places.REVISION_SIDE.show(scenarios.beside_a_revision, order=40),
        places.DOCUMENT.show(libraries.used),
        places.REFUSAL.show(mapping_panels.beside_refusal),
        places.RESULT.show(mapping_panels.beside_result),
        places.REFUSAL.show(reading_panels.files_at_fault),
        places.REFUSAL.show(loggers.ways_on),
        places.READOUT.show(loggers.table_of_loggers),
        places.UPLOADS.show(reading_panels.what_was_understood),
    ],
    jobs=[
        JobType("submissions.calculate", calculating.run_calculation, Queue.CALCULATIONS),
        JobType(changed_measures.ORDER, changed_measures.order),
        JobType(REFRESH, refresh),
        JobType(groups.GROUP_JOB, calculating.run_group, Queue.CALCULATIONS),
        JobType(groups.MERGE_JOB, calculating.merge_groups, Queue.CALCULATIONS),
        JobType("reading.read", reading.read, Queue.CALCULATIONS),
        JobType("reading.annotate", reading.annotate, Queue.CALCULATIONS),
        JobType(mappings.PREVIEW_JOB, mapping_jobs.make_preview, Queue.CALCULATIONS),
        JobType(TRIM, unused_jobs.trim, Queue.CALCULATIONS),
        JobType(library_jobs.READ, library_jobs.read, Queue.CALCULATIONS),
        JobType(register_jobs.IMPORT, register_jobs.read_export, Queue.CALCULATIONS),
        JobType(register_drawing.DRAW, register_drawing.run_draw, Queue.CALCULATIONS),
        JobType(table_loads.READ, table_loads.read, Queue.CALCULATIONS),
        JobType(copies.JOB, copies.make_copy, Queue.CALCULATIONS),
        JobType(preparing.JOB, preparing.prepare, Queue.BACKGROUND),
        JobType(correcting.JOB, correcting.make_changes, Queue.CALCULATIONS),
        JobType(RESUME, documents.resume),
        JobType(OWN_PLAN_JOB, own_plan_jobs.read, Queue.CALCULATIONS),
        JobType(COPY_JOB, copy_jobs.make, Queue.BACKGROUND),
        JobType(traits.DESCRIBE, traits.describe, Queue.BACKGROUND),
        JobType(MAKE, documents.make),
        JobType(MAKE_LONG, documents.make, Queue.BACKGROUND),
    ],
    periodic_tasks=[
        periodic_tasks.lapse_unsent,
        periodic_tasks.remind_providers,
        note_changed_drafts,
        traits.describe_earlier,
        preparing.index_earlier_revisions,
    ],
    links=[
        menu_link("Home", "submissions:home", order=10, roles=FILING_ROLES),
        menu_link("Submissions", "submissions:list", order=11, roles=FILING_ROLES),
        menu_link("Resources", "submissions:resources", order=12, roles=FILING_ROLES),
        Link(30, "Libraries", "libraries:list", False, lambda user: bool(keepers_for(user))),
        Link(13, "Register", "register:list", False, keeps_registers),
        menu_link("Search", "evidence:search", order=49, roles=SEARCHING_ROLES),
        menu_link("Mappings", "mappings:list", order=14, roles=FILING_ROLES),
    ],
)
