"""What does not work yet, for the set-up page."""

from collections.abc import Iterator
from email.utils import parseaddr
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from django.conf import settings
from django.urls import reverse

from calculations.rulebooks.loader import rulebooks
from calculations.wording import counted, listed
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Membership, Organisation, Role
from mvportal.accounts.selectors import organisations_in, staff_of
from mvportal.documents.fonts import missing_scripts
from mvportal.mail.models import UndeliveredMail
from mvportal.mail.server import is_set_up
from mvportal.market.models import Auction, ParameterValue
from mvportal.operations import heartbeats
from mvportal.safety import is_loopback
from mvportal.web.panels import Panel


class Gap(NamedTuple):
    what: str
    fix: str
    route: str = ""

    @property
    def path(self) -> str:
        return reverse(self.route) if self.route else ""


def _in_mail() -> Iterator[Gap]:
    page = "admin:mail_undeliveredmail_changelist"
    if not is_set_up():
        yield Gap("No mail is sent, so invitations, password resets and reminders reach nobody.", "Set up mail", page)
        return
    if parseaddr(settings.DEFAULT_FROM_EMAIL)[1].endswith("@localhost"):
        yield Gap("Mail comes from localhost, which most servers refuse.", "Set MVPORTAL_FROM_EMAIL.")
    is_encrypted = settings.EMAIL_USE_TLS or settings.EMAIL_USE_SSL or is_loopback(settings.EMAIL_HOST)
    if settings.EMAIL_HOST_PASSWORD and not is_encrypted:
        yield Gap("The mail server’s password is sent unencrypted.", "Start EMAIL_URL with smtps:// or smtp+tls://.")
    if undelivered := UndeliveredMail.objects.count():
        yield Gap(f"The mail server has not taken {counted(undelivered, 'message')}.", "See why", page)


def _in_running() -> Iterator[Gap]:
    if not all(heartbeats.running().values()):
        what = "A worker or the scheduler is not running, so calculations, PDFs or reminders wait."
        yield Gap(what, "See which", "admin:jobs_job_changelist")
    if is_loopback(urlsplit(settings.SITE_URL).hostname):
        yield Gap("The portal and the links in its mail work on this machine only.", "Set MVPORTAL_URL.")
    if scripts := missing_scripts():
        what = f"This machine has no font for {listed(scripts, most=10)}, so a PDF gives such letters as code points."
        yield Gap(what, "Install the Noto fonts.")
    if Membership.objects.filter(role=Role.ADMINISTRATOR, user__is_active=True).values("user").distinct().count() == 1:
        what = "There is one administrator, whom nobody can help back in from here."
        yield Gap(what, "Add another", "admin:accounts_user_add")


def _in_programmes() -> Iterator[Gap]:
    year = DeliveryYear.holding(clock.today())
    entered = set(ParameterValue.objects.values_list("programme", "name"))
    for key, book in rulebooks().items():
        if not organisations_in(key, Organisation.Kind.OPERATOR):
            continue
        if not staff_of(key, Role.REVIEWER).exists():
            yield Gap(f"{book.name} has no reviewer to decide.", "Add one", "admin:accounts_user_add")
        if book.auction_kinds and not Auction.objects.filter(programme=key, opens__gte=clock.today()).exists():
            yield Gap(f"{book.name} has no coming auction to file for.", "Add one", "admin:market_auction_add")
        if missing := [
            f"“{parameter.label}”"
            for name, parameter in book.parameters.items()
            if parameter.value_in(year) is None and (key, name) not in entered
        ]:
            what = f"{book.name} gives no figure that needs {listed(missing, joiner='or')}."
            yield Gap(what, "Enter the values", "admin:market_parametervalue_changelist")


def not_working_yet(**place: Any) -> Panel | None:
    gaps = [*_in_mail(), *_in_running(), *_in_programmes()]
    return Panel("operations/gaps.html", {"gaps": gaps}) if gaps else None
