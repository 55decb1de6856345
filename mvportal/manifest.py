"""What the ground adds to itself."""

from mvportal.accounts import mail
from mvportal.accounts.access_changes import watch_access
from mvportal.accounts.models import Role
from mvportal.accounts.views import account
from mvportal.demo import views as demo
from mvportal.jobs.types import JobType, Queue
from mvportal.mail.server import ACCOUNT_MAIL, NOTICE_MAIL
from mvportal.manifests import Manifest
from mvportal.notices import jobs as notices
from mvportal.once.claims import forget_old_forms
from mvportal.operations import first_run, gaps, pruning
from mvportal.previews import jobs as previews
from mvportal.previews.services import JOB as PREVIEW_JOB
from mvportal.setup.watches import WATCHES
from mvportal.web import places
from mvportal.web.links import menu_link

MANIFEST = Manifest(
    hooks=[WATCHES.call(watch_access)],
    panels=[
        places.WAYS_IN.show(account.ways_in),
        places.SIGN_IN.show(demo.accounts),
        places.SIGN_IN.show(first_run.nobody_yet),
        places.SIGNING.show(demo.password),
        places.SET_UP.show(first_run.next_steps),
        places.SET_UP.show(gaps.not_working_yet),
    ],
    jobs=[
        JobType(ACCOUNT_MAIL, mail.send, attempts=30, waits=True),
        JobType(NOTICE_MAIL, notices.mail, attempts=30, waits=True),
        JobType(PREVIEW_JOB, previews.make, Queue.BACKGROUND),
    ],
    periodic_tasks=[forget_old_forms, pruning.prune],
    links=[menu_link("Set-up", "admin:index", order=90, roles=(Role.ADMINISTRATOR,))],
)
