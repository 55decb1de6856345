"""One of every role, and Provider A's work for them to reach for."""

from copy import deepcopy
from http.cookies import SimpleCookie

from django.core.files.base import ContentFile
from django.test import Client

from calculations.rulebooks.loader import programme_keys
from mvportal.accounts.models import Organisation, Role, User
from mvportal.demo import accounts
from programmes.pjm_ee.demo.accounts import PROGRAMME
from reviews.assignment import assign, grant_access
from submissions.comments import add_comment
from submissions.documents.jobs import make_documents
from submissions.documents.kinds import documents_due
from submissions.drafts.attachments import attach
from submissions.workflow import steps
from tests.world import World

Kind = Organisation.Kind

SECRET = "Zeugma"
"""In the name of all that Provider A has filed. No page of somebody with no right to it may hold this."""
DRAFT_SECRET = "Quincunx"
"""In what Provider A has not submitted."""
INTERNAL_SECRET = "Syzygy"
"""In what reviewers say among themselves."""


class Stage(World):
    """The operator, both providers and the firms work in every program, so that each app can add its own objects."""

    def __init__(self):
        super().__init__()
        self.people = {
            "preparer": self.a.preparer,
            "officer": self.a.officer,
            "rival": self.b.officer,
            "reviewer": self.reviewer,
            "assigned": self._person("assigned", Role.REVIEWER, Kind.INDEPENDENT),
            "unassigned": self._person("unassigned", Role.REVIEWER, Kind.INDEPENDENT),
            "auditor": self.auditor,
            "ungranted": self._person("ungranted", Role.AUDITOR, Kind.INDEPENDENT),
            "monitor": self._person("monitor", Role.AUDITOR, Kind.INDEPENDENT),
            "distributor": self._person("distributor", Role.DISTRIBUTOR, Kind.DISTRIBUTOR),
            "administrator": self.administrator,
            "roleless": User.objects.create_user("roleless@example.com", accounts.PASSWORD, name="Roleless"),
            "anonymous": None,
        }
        Organisation.objects.update(programmes=programme_keys())
        self.people["other_operator"] = self._person("other_operator", Role.REVIEWER, Kind.OPERATOR, "elsewhere")
        self._reread_roles()
        self._file()

    def sign_in(self):
        self._browser, self._cookies = Client(), {}
        for role, person in self.people.items():
            self._browser.cookies = self._cookies[role] = SimpleCookie()
            if person:
                self._browser.force_login(person)

    def browser_of(self, role):
        """As it was just after signing in."""
        self._browser.cookies = deepcopy(self._cookies[role])
        return self._browser

    def _person(self, handle, role, kind, programme=PROGRAMME):
        return accounts.account(
            handle, handle.title(), role, accounts.organisation(f"Firm of {handle}", kind, programme)
        )

    def _reread_roles(self):
        for provider in (self.a, self.b):
            provider.organisation.refresh_from_db()
        for person in filter(None, [*self.people.values(), self.b.preparer]):
            vars(person).pop("roles_held", None)

    def _own(self, name):
        return [self.a.resource(name, "PECO", self.auction.year - 1)]

    def _file(self):
        self.spare_resource = self._own(f"{DRAFT_SECRET} spare")[0]
        self.unsent = self.draft(title=f"{DRAFT_SECRET} draft", resources=self._own(f"{DRAFT_SECRET} lamps"))
        attach(self.unsent, "equipment", [ContentFile(b"sheet", name=f"{DRAFT_SECRET}.txt")], by=self.a.preparer)
        waiting = self.draft(title=f"{DRAFT_SECRET} waiting", resources=self._own(f"{DRAFT_SECRET} pumps"))
        self.waiting = steps.request_certification(waiting, by=self.a.preparer)
        self.in_review = self.submitted(title=f"{SECRET} in review", resources=self._own(f"{SECRET} fans"))
        self.accepted = self.approved(title=f"{SECRET} approved", resources=self._own(f"{SECRET} drives"))
        self.refused = self.denied(title=f"{SECRET} denied", resources=self._own(f"{SECRET} chillers"))
        for submission in (self.in_review, self.accepted, self.refused):
            assign(submission, self.people["assigned"], by=self.reviewer)
            submission.refresh_from_db()
            add_comment(submission, by=self.reviewer, text=INTERNAL_SECRET, audience="internal")
        self.audit_firm = self.auditor.memberships.get().organisation
        grant_access(self.accepted, self.audit_firm, by=self.reviewer)
        make_documents(self.accepted.revision, only=documents_due(self.accepted.revision)[0].name)
