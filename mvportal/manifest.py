"""What the ground adds to itself."""

from mvportal.accounts import mail
from mvportal.accounts.models import Role
from mvportal.accounts.views import account
from mvportal.demo import views as demo
from mvportal.jobs.types import JobType, Queue
from mvportal.manifests import Manifest
from mvportal.notices import jobs as notices
from mvportal.operations import first_run
from mvportal.previews import jobs as previews
from mvportal.previews.services import JOB as PREVIEW_JOB
from mvportal.web import places
from mvportal.web.links import menu_link

MANIFEST = Manifest(
    panels=[
        places.WAYS_IN.show(account.ways_in),
        places.SIGN_IN.show(demo.accounts),
        places.SIGN_IN.show(first_run.nobody_yet),
        places.SIGNING.show(demo.password),
        places.SET_UP.show(first_run.next_steps),
    ],
    jobs=[
        JobType("accounts.mail", mail.send, attempts=30),
        JobType("notices.mail", notices.mail, attempts=30),
        JobType(PREVIEW_JOB, previews.make, Queue.BACKGROUND),
    ],
    links=[menu_link("Set-up", "admin:index", order=90, roles=(Role.ADMINISTRATOR,))],
)
