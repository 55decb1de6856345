"""An invitation is a link that works once. Following it proves that the address is the person's own."""

import secrets
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.urls import reverse

from calculations.records.canonical import digest
from calculations.wording import listed
from mvportal import clock
from mvportal.accounts.joining import members
from mvportal.accounts.mail import send_later
from mvportal.accounts.models import Invitation, Membership, Organisation, Role, User
from mvportal.history.services import record
from mvportal.limits import spend
from mvportal.notices.services import notify
from mvportal.refusals import Refusal

VALID_FOR = timedelta(days=14)


@transaction.atomic
def invite(organisation: Organisation, *, email: str, role: str, manages_members: bool = False, by: User) -> str:
    """Gives the link, which is also mailed. Inviting somebody again ends their earlier link."""
    members.lock_for_manager(organisation, by)
    if role not in members.grantable_roles(organisation, by):
        raise Refusal("You cannot give that role in this organization.", code="wrong_role", field="role")
    spend("invitation", by.pk, things="invitations")
    manages = manages_members or not members.managers_of(organisation).exists()
    return _send(organisation, email, role, manages, by)


@transaction.atomic
def invite_administrator(*, operator: str, email: str, programmes: list[str], new_operator: bool = False) -> str:
    """For whoever runs the server: the way into a new portal, and back into one that has lost its administrator."""
    operators = Organisation.objects.filter(kind=Organisation.Kind.OPERATOR)
    if operators and not new_operator and not Organisation.objects.filter(name__iexact=operator).exists():
        known = listed([f"“{each}”" for each in operators])
        message = f"No operator is named “{operator}”. The portal has {known}. To add another, give --new-operator."
        raise Refusal(message, code="unknown_operator")
    details = {"name": operator, "kind": Organisation.Kind.OPERATOR, "programmes": programmes}
    organisation, _ = Organisation.objects.get_or_create(name__iexact=operator, defaults=details)
    if organisation.kind != Organisation.Kind.OPERATOR:
        raise Refusal(f"{organisation} is not an operator.", code="wrong_kind")
    return _send(organisation, email, Role.ADMINISTRATOR, True, None)


def _send(organisation: Organisation, email: str, role: str, manages: bool, by: User | None) -> str:
    email, token = email.strip().lower(), secrets.token_urlsafe(32)
    if organisation.memberships.filter(user__email=email, role=role).exists():
        raise Refusal("They already have that role.", code="already_member", field="email")
    details = {"manages_members": manages, "invited_by": by, "expires_at": clock.now() + VALID_FOR}
    invitation, _ = organisation.invitations.update_or_create(
        email=email, role=role, defaults=details | {"token_sha256": digest(token)}
    )
    record(members.chain_of(organisation), "member.invited", f"Invited {invitation}", by=by, manages_members=manages)
    link = settings.SITE_URL + reverse("accounts:invitation", args=[token])
    body = (
        f"{by or 'The operator'} invites you to join {organisation} on the M&V Portal, "
        f"as {Role(role).label.lower()}.\n\n{link}\n\n"
        f"The link works once, until {clock.long_moment(invitation.expires_at)}. If you did not expect it, ignore it.\n"
    )
    send_later(email, f"Join {organisation} on the M&V Portal", body)
    return link


@transaction.atomic
def withdraw(invitation: Invitation, *, by: User) -> None:
    members.lock_for_manager(invitation.organisation, by)
    if Invitation.objects.filter(pk=invitation.pk).delete()[0]:
        summary = f"Withdrew the invitation of {invitation}"
        record(members.chain_of(invitation.organisation), "invitation.withdrawn", summary, by=by)


def open_invitation(token: str) -> Invitation | None:
    """One stands only for as long as its sender could send it again."""
    found = Invitation.objects.filter(token_sha256=digest(token)).select_related("organisation", "invited_by").first()
    if found is None or found.has_expired:
        return None
    sender = found.invited_by
    return found if sender is None or members.managed_by(sender).filter(pk=found.organisation_id).exists() else None


@transaction.atomic
def accept(token: str, *, by: User) -> Membership:
    invitation = _taken(token)
    if by.email != invitation.email:
        raise PermissionDenied
    return _join(invitation, by)


@transaction.atomic
def accept_as_newcomer(token: str, *, name: str, title: str = "", password: str | None) -> Membership:
    """Makes the account. It has no password if they will use single sign-on."""
    invitation = _taken(token)
    if User.objects.filter(email=invitation.email).exists():
        raise Refusal("This address already has an account. Sign in to accept.", code="has_account")
    try:
        if password is not None:
            validate_password(password)
    except ValidationError as fault:
        raise Refusal(" ".join(fault.messages), code="weak_password", field="password") from None
    return _join(invitation, User.objects.create_user(invitation.email, password, name=name, title=title))


def _taken(token: str) -> Invitation:
    if invitation := open_invitation(token):
        members.lock(invitation.organisation)
        if Invitation.objects.filter(token_sha256=invitation.token_sha256).delete()[0]:
            return invitation
    raise Refusal("This invitation has been used, has been withdrawn or has expired.", code="invitation_closed")


def _join(invitation: Invitation, user: User) -> Membership:
    organisation = invitation.organisation
    membership, _ = organisation.memberships.get_or_create(
        user=user, role=invitation.role, defaults={"manages_members": invitation.manages_members}
    )
    user.forget_roles()
    event = record(members.chain_of(organisation), "member.joined", f"Joined: {membership}", by=user)
    notify(
        members.managers_of(organisation).exclude(pk=user.pk),
        key=f"event:{event.pk}",
        subject=f"{user} has joined {organisation}",
        body=f"{user} <{user.email}> is now {membership.get_role_display().lower()} at {organisation}.",
        path=reverse("accounts:members", args=[organisation.pk]),
    )
    return membership
