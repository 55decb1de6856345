"""An organization applies, and an administrator accepts or declines."""

from django.core.exceptions import PermissionDenied
from django.db import transaction

from calculations.rulebooks.loader import programme_keys
from mvportal.accounts.joining.invitations import invite
from mvportal.accounts.mail import send_later
from mvportal.accounts.models import Application, Organisation, Role, User
from mvportal.history.services import SET_UP, record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal, Stale

KINDS = [kind for kind in Organisation.Kind if kind != Organisation.Kind.OPERATOR]
"""Those that can apply."""


@transaction.atomic
def apply(*, name: str, kind: str, programmes: list[str], address: str, contact_name: str, email: str) -> Application:
    """Anybody can call this, so it mails nothing to the address given, and does not say whether the name is taken."""
    if kind not in KINDS:
        raise Refusal("Choose the kind of organization.", field="kind")
    if not programmes or not set(programmes) <= set(programme_keys()):
        raise Refusal("Choose at least one program.", field="programmes")
    application, new = Application.objects.get_or_create(
        state=Application.State.WAITING,
        name=name,
        kind=kind,
        programmes=programmes,
        address=address,
        contact_name=contact_name,
        email=email.strip().lower(),
    )
    if new:
        notify(
            User.objects.filter(is_active=True, memberships__role=Role.ADMINISTRATOR).distinct(),
            key=f"application:{application.pk}",
            subject=f"{name} has applied to join",
            body=f"{contact_name} has applied for {name}. Check who they are, then accept or decline.",
            path=application.get_absolute_url(),
        )
    return application


@transaction.atomic
def accept(application: Application, *, role: str, by: User) -> Organisation:
    """Makes the organization, and invites its contact to manage its members."""
    current = _close(application, Application.State.ACCEPTED, by)
    if Organisation.objects.filter(name__iexact=current.name).exists():
        message = f"There already is an organization named {current.name}. Decline this: its own members can invite."
        raise Refusal(message, code="name_taken")
    organisation = Organisation.objects.create(
        name=current.name, kind=current.kind, programmes=current.programmes, address=current.address
    )
    invite(organisation, email=current.email, role=role, manages_members=True, by=by)
    return organisation


@transaction.atomic
def decline(application: Application, *, reason: str, by: User) -> None:
    """With no reason nothing is mailed, which suits an application that is not genuine."""
    current = _close(application, Application.State.DECLINED, by, reason=reason)
    if reason.strip():
        body = f"The operator has declined the application of {current.name} to join the M&V Portal.\n\n{reason}\n"
        send_later(current.email, "Your application to the M&V Portal", body)


def _close(application: Application, state: Application.State, by: User, **detail: str) -> Application:
    if not by.is_a(Role.ADMINISTRATOR):
        raise PermissionDenied
    current = Application.objects.select_for_update().get(pk=application.pk)
    if current.state != Application.State.WAITING:
        raise Stale(f"This application has already been {current.state}.")
    current.state = state
    current.save(update_fields=["state"])
    record(SET_UP, f"application.{state}", f"{state.label} the application of {current}", by=by, **detail)
    return current
