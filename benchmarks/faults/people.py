"""The accounts of a portal, which is started once they exist."""

from api.tokens.services import make_token, scopes_open_to
from benchmarks.faults.clients import Api, Browser
from benchmarks.faults.deployment import Portal
from mvportal.accounts.models import Role, User
from mvportal.demo.accounts import account
from programmes.pjm_ee.demo import accounts
from programmes.pjm_ee.demo.plans import open_auction


class Person:
    def __init__(self, portal: Portal, user: User) -> None:
        membership = user.memberships.get()
        _, token = make_token(membership, by=user, name="Faults", scopes=scopes_open_to(membership.role), days=1)
        self.user, self.api, self.browser = user, Api(portal.url, token), Browser(portal.url)
        self.browser.sign_in(user.email)


class People:
    def __init__(self, portal: Portal) -> None:
        self.provider, self.auction = accounts.Provider("A"), open_auction()
        users = (
            self.provider.officer,
            accounts.reviewer(),
            account("rival", "Rival", Role.REVIEWER, accounts.operator()),
        )
        portal.start()
        portal.wait_for_web()
        self.officer, self.reviewer, self.rival = (Person(portal, user) for user in users)
