"""A provider whose operator does not use the portal."""

from datetime import timedelta

from mvportal import clock
from programmes.pjm_ee.demo.accounts import Provider
from programmes.pjm_ee.demo.plans import open_auction
from reviews.rehearsals.services import set_own_deadline


def rehearsal() -> None:
    provider, auction = Provider("R"), open_auction()
    provider.organisation.rehearses = True
    provider.organisation.save()
    resource = provider.resource("Library lighting", "PPL", auction.year - 1)
    draft = provider.complete("A rehearsal, to send by email", auction, [resource])
    set_own_deadline(draft, clock.today() + timedelta(days=10), by=provider.preparer)
