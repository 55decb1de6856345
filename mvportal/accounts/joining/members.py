"""An organization's members are managed by those of them who may, and by the operator's administrators."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet

from mvportal.accounts.access_changes import tell_of_ending
from mvportal.accounts.models import Membership, Organisation, Role, User
from mvportal.history.services import record
from mvportal.refusals import Refusal, Stale


def chain_of(organisation: Organisation) -> str:
    return f"organisation:{organisation.pk}"


def managed_by(user: User) -> QuerySet[Organisation]:
    if user.is_a(Role.ADMINISTRATOR):
        return Organisation.objects.all()
    return Organisation.objects.filter(
        pk__in=[held.organisation_id for held in user.roles_held if held.manages_members]
    )


def managers_of(organisation: Organisation) -> QuerySet[User]:
    managing = organisation.memberships.filter(manages_members=True)
    return User.objects.filter(is_active=True, pk__in=managing.values("user"))


def grantable_roles(organisation: Organisation, user: User) -> list[Role]:
    """An administrator manages every organization, so only an administrator makes or removes one."""
    roles = Organisation.ROLES[organisation.kind]
    return [role for role in roles if role != Role.ADMINISTRATOR or user.is_a(Role.ADMINISTRATOR)]


def lock(organisation: Organisation) -> None:
    Organisation.objects.select_for_update(no_key=True).get(pk=organisation.pk)


def lock_for_manager(organisation: Organisation, user: User) -> None:
    """Their roles are read again under the lock: of two managers who remove each other at once, one is too late."""
    lock(organisation)
    user.forget_roles()
    if not managed_by(user).filter(pk=organisation.pk).exists():
        raise PermissionDenied


@transaction.atomic
def remove(membership: Membership, *, by: User) -> None:
    current = _locked(membership, by)
    _require_another_manager(current)
    others = Membership.objects.filter(role=Role.ADMINISTRATOR, user__is_active=True).exclude(pk=current.pk)
    if current.role == Role.ADMINISTRATOR and not others.exists():
        raise Refusal("The portal must keep an administrator. Invite another first.", code="last_administrator")
    record(chain_of(current.organisation), "member.removed", f"Removed {current}", by=by, email=current.user.email)
    current.delete()
    _withdraw_invitations_of(current)
    tell_of_ending(current, by)


@transaction.atomic
def set_managing(membership: Membership, manages: bool, *, by: User) -> None:
    current = _locked(membership, by)
    if current.manages_members == manages:
        return
    if not manages:
        _require_another_manager(current)
    current.manages_members = manages
    current.save(update_fields=["manages_members"])
    _withdraw_invitations_of(current)
    summary = f"{current.user} {'now' if manages else 'no longer'} manages the members"
    record(chain_of(current.organisation), "member.changed", summary, by=by, email=current.user.email)


def _locked(membership: Membership, by: User) -> Membership:
    lock_for_manager(membership.organisation, by)
    current = Membership.objects.select_related("user", "organisation").filter(pk=membership.pk).first()
    if current is None:
        raise Stale("They have already been removed.")
    if current.role not in grantable_roles(current.organisation, by):
        raise Refusal("Only an administrator can change an administrator’s role.", code="wrong_role")
    return current


def _require_another_manager(membership: Membership) -> None:
    others = membership.organisation.memberships.filter(manages_members=True, user__is_active=True)
    if membership.manages_members and not others.exclude(pk=membership.pk).exists():
        message = f"Somebody must manage the members of {membership.organisation}. Let another member do so first."
        raise Refusal(message, code="last_manager")


def _withdraw_invitations_of(membership: Membership) -> None:
    """Somebody who no longer manages the members must not come back in through an invitation that they sent."""
    user = membership.user
    user.forget_roles()
    if not managed_by(user).filter(pk=membership.organisation_id).exists():
        membership.organisation.invitations.filter(invited_by=user).delete()
