"""What a change of somebody's roles or account does to them, and telling them of it."""

from collections.abc import Iterator

from django.conf import settings
from django.db.models import Model
from django.urls import reverse

from calculations.rulebooks.loader import rulebooks
from calculations.wording import counted, listed
from mvportal.accounts.mail import send_later
from mvportal.accounts.models import FILING_ROLES, Membership, Organisation, Role, User
from mvportal.consequences import Consequence
from mvportal.refusals import Refusal

_MAY = {
    Role.PREPARER: "read and prepare its submissions",
    Role.OFFICER: "read, certify and submit its submissions",
    Role.REVIEWER: "read and decide submitted work",
    Role.AUDITOR: "read the decided work that it was granted",
    Role.DISTRIBUTOR: "answer restriction checks and confirm registrations",
    Role.ADMINISTRATOR: "change the set-up, and everybody’s roles",
}


def _named(membership: Membership) -> str:
    return f"{membership.get_role_display().lower()} at {membership.organisation}"


def require_an_administrator() -> None:
    """Call it after the change, in its transaction."""
    if not Membership.objects.filter(role=Role.ADMINISTRATOR, user__is_active=True).exists():
        message = "The portal must keep an administrator who can sign in. Invite another first."
        raise Refusal(message, code="last_administrator")


def loses_sight(ended: Membership) -> bool:
    """Whether no other role of theirs lets them read what that one did."""
    alike = FILING_ROLES if ended.role in FILING_ROLES else [ended.role]
    others = Membership.objects.filter(user=ended.user_id, organisation=ended.organisation_id, role__in=alike)
    return not others.exclude(pk=ended.pk, role=ended.role).exists()


def end_notices(ended: Membership) -> None:
    """A notice quotes work, and does not say in which role it was received."""
    if loses_sight(ended):
        ended.user.notices.all().delete()


def consequences_of_ending(ended: Membership) -> Iterator[Consequence]:
    what = f"Is no longer {_named(ended)}, and so cannot {_MAY[Role(ended.role)]}. That role’s API tokens stop working."
    notices = " The notices that they have had so far are deleted." if loses_sight(ended) else ""
    yield Consequence(str(ended.user), f"{what}{notices} They are told by email.", grave=True)
    yield from _left_without(ended)


def _left_without(ended: Membership) -> Iterator[Consequence]:
    holders = ended.organisation.memberships.filter(role=ended.role, user__is_active=True)
    if ended.role in (Role.OFFICER, Role.REVIEWER) and not holders.exclude(user=ended.user_id).exists():
        act = "certify" if ended.role == Role.OFFICER else "decide"
        what = f"Has no other {ended.get_role_display().lower()}, so nobody there can {act} a submission."
        yield Consequence(str(ended.organisation), what, grave=True)


class PersonWatch:
    def __init__(self, person: User) -> None:
        self.person = person
        self.before = User.objects.filter(pk=person.pk).first() if person.pk else None
        self.held = self._roles() if self.before else {}

    def _roles(self) -> dict[tuple[int, str], Membership]:
        found = Membership.objects.filter(user=self.person).select_related("user", "organisation").order_by("pk")
        return {(each.organisation_id, each.role): each for each in found}

    def _changes(self) -> tuple[list[Membership], list[Membership]]:
        now = self._roles()
        return [now[key] for key in now if key not in self.held], [
            held for key, held in self.held.items() if key not in now
        ]

    def consequences(self) -> Iterator[Consequence]:
        require_an_administrator()
        who, (gained, ended) = str(self.person), self._changes()
        for each in gained:
            yield Consequence(who, f"Becomes {_named(each)}, and can {_MAY[Role(each.role)]}. They are told by email.")
        for each in ended:
            yield from consequences_of_ending(each)
        if self.before is None:
            return
        if self.before.is_active and not self.person.is_active:
            yield Consequence(who, "Is signed out, and can no longer sign in or use an API token.", grave=True)
            for each in self._roles().values():
                yield from _left_without(each)
        elif self.person.is_active and not self.before.is_active:
            yield Consequence(who, "Can sign in again, with the roles that they hold.")
        if self.before.email != self.person.email:
            what = f"Signs in as {self.person.email}, and gets their mail there, instead of at {self.before.email}."
            yield Consequence(who, what, grave=True)

    def follow_up(self, by: User) -> None:
        gained, ended = self._changes()
        for each in ended:
            tell_of_ending(each, by)
        if gained and self.person.is_active:
            roles = listed([_named(each) for each in gained])
            body = f"{by} has made you {roles} on the M&V Portal.\n\n{self._way_in()}"
            send_later(self.person.email, f"You are now {_named(gained[0])}", body)

    def _way_in(self) -> str:
        if self.person.last_login:
            return f"{settings.SITE_URL}/\n"
        page = settings.SITE_URL + reverse("account_reset_password")
        return f"Sign in at {settings.SITE_URL}/ as {self.person.email}. To choose your own password:\n\n{page}\n"


def tell_of_ending(ended: Membership, by: User) -> None:
    end_notices(ended)
    body = f"{by} has ended your role as {_named(ended)}."
    send_later(ended.user.email, f"Your role at {ended.organisation} has ended", body)


class ProgrammesWatch:
    def __init__(self, organisation: Organisation) -> None:
        self.organisation = organisation
        self.before = Organisation.objects.get(pk=organisation.pk).programmes

    def consequences(self) -> Iterator[Consequence]:
        people = self.organisation.memberships.values("user").distinct().count()
        for key, book in rulebooks().items():
            had, has = key in self.before, key in self.organisation.programmes
            if people and had != has:
                what = f"Its {counted(people, 'member')} can {'now' if has else 'no longer'} work in {book.name}."
                yield Consequence(str(self.organisation), what, grave=had)

    def follow_up(self, by: User) -> None:
        pass


def watch_access(row: Model) -> PersonWatch | ProgrammesWatch | None:
    if isinstance(row, User):
        return PersonWatch(row)
    return ProgrammesWatch(row) if isinstance(row, Organisation) and row.pk else None
