from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils.functional import cached_property

from calculations.wording import listed
from mvportal import clock


class Role(models.TextChoices):
    PREPARER = "preparer"
    OFFICER = "officer"
    REVIEWER = "reviewer"
    AUDITOR = "auditor"
    DISTRIBUTOR = "distributor", "Distribution company"
    ADMINISTRATOR = "administrator"


FILING_ROLES = (Role.PREPARER, Role.OFFICER)


class Organisation(models.Model):
    class Kind(models.TextChoices):
        PROVIDER = "provider"
        OPERATOR = "operator"
        INDEPENDENT = "independent", "Independent firm or state agency"
        DISTRIBUTOR = "distributor", "Distribution company"

    ROLES: ClassVar[dict[str, tuple[Role, ...]]] = {
        Kind.PROVIDER: FILING_ROLES,
        Kind.OPERATOR: (Role.REVIEWER, Role.AUDITOR, Role.ADMINISTRATOR),
        Kind.INDEPENDENT: (Role.REVIEWER, Role.AUDITOR),
        Kind.DISTRIBUTOR: (Role.DISTRIBUTOR,),
    }

    name = models.CharField(max_length=200)
    kind = models.CharField(max_length=20, choices=Kind)
    programmes = models.JSONField(
        "programs", default=list, blank=True, help_text="The programs that it files in, runs or reviews."
    )
    address = models.TextField(blank=True)
    rehearses = models.BooleanField(
        "rehearsal only",
        default=False,
        help_text="For a provider whose operator does not use this portal. What it starts from now on is never filed.",
    )

    class Meta:
        ordering = ["name"]
        verbose_name = "organization"
        constraints = [
            models.UniqueConstraint(
                Lower("name"), name="organisation_name_distinct", violation_error_message="This name is taken."
            )
        ]

    def __str__(self) -> str:
        return self.name


class UserManager(BaseUserManager["User"]):
    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email.strip().lower(), **fields)
        user.set_password(password)
        user.save()
        return user

    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email__iexact=username)


class User(AbstractBaseUser):
    email = models.EmailField("email address", unique=True)
    name = models.CharField(max_length=200)
    title = models.CharField("job title", max_length=200, blank=True)
    is_active = models.BooleanField("can sign in", default=True)
    is_demo = models.BooleanField(default=False, editable=False)

    objects = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    class Meta:
        verbose_name = "person"
        verbose_name_plural = "people"
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name or self.email

    def clean(self) -> None:
        self.email = self.email.strip().lower()

    @cached_property
    def roles_held(self) -> list["Membership"]:
        """Read once for each request."""
        return list(self.memberships.select_related("organisation")) if self.is_active else []

    def forget_roles(self) -> None:
        vars(self).pop("roles_held", None)

    def organisations_as(self, *roles: Role) -> list[Organisation]:
        return list(dict.fromkeys(held.organisation for held in self.roles_held if held.role in roles))

    def is_a(self, *roles: Role, at: int | None = None) -> bool:
        """Whether they hold one of the roles: anywhere, or in the organization with that id."""
        return any(held.role in roles and at in (None, held.organisation_id) for held in self.roles_held)

    def operated_programmes(self, role: Role = Role.REVIEWER) -> set[str]:
        """The programs in which they hold the role on the operator's own staff."""
        operators = [each for each in self.organisations_as(role) if each.kind == Organisation.Kind.OPERATOR]
        return {programme for operator in operators for programme in operator.programmes}

    # The set-up pages are Django's admin. They hold nothing but set-up, so an administrator may use all of them.

    @property
    def is_staff(self) -> bool:
        return self.is_a(Role.ADMINISTRATOR)

    def has_perm(self, permission: str, obj: object = None) -> bool:
        return self.is_staff

    def has_module_perms(self, app_label: str) -> bool:
        return self.is_staff


class Membership(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships", verbose_name="person")
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, related_name="memberships", verbose_name="organization"
    )
    role = models.CharField(max_length=20, choices=Role)
    manages_members = models.BooleanField(default=False, help_text="May invite and remove the organization's members.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "organisation", "role"], name="role_held_once")]

    def __str__(self) -> str:
        return f"{self.user}, {self.get_role_display().lower()} at {self.organisation}"

    def clean(self) -> None:
        organisation = getattr(self, "organisation", None)
        allowed = Organisation.ROLES.get(organisation.kind) if organisation else None
        if allowed and self.role and self.role not in allowed:
            names = listed([role.label for role in allowed], joiner="or")
            raise ValidationError({"role": f"In this kind of organization the role is {names}."})


class Invitation(models.Model):
    organisation = models.ForeignKey(
        Organisation, models.CASCADE, related_name="invitations", verbose_name="organization"
    )
    email = models.EmailField("email address")
    role = models.CharField(max_length=20, choices=Role)
    manages_members = models.BooleanField(default=False)
    token_sha256 = models.CharField(max_length=64, unique=True)
    invited_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    """None for the first administrator's, which comes from the command line."""
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["email", "role"]
        constraints = [models.UniqueConstraint(fields=["organisation", "email", "role"], name="invited_once")]

    def __str__(self) -> str:
        return f"{self.email} as {self.get_role_display().lower()} at {self.organisation}"

    @property
    def has_expired(self) -> bool:
        return self.expires_at <= clock.now()


class Application(models.Model):
    """An organization's request to be let in."""

    class State(models.TextChoices):
        WAITING = "waiting"
        ACCEPTED = "accepted"
        DECLINED = "declined"

    name = models.CharField("organization’s name", max_length=200)
    kind = models.CharField(max_length=20, choices=Organisation.Kind)
    programmes = models.JSONField("programs", default=list)
    address = models.TextField()
    contact_name = models.CharField(max_length=200)
    email = models.EmailField("email address")
    received_at = models.DateTimeField(default=clock.now)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)

    class Meta:
        ordering = ["-received_at"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("accounts:application", args=[self.pk])


class CodeRequirement(models.Model):
    role = models.CharField(
        max_length=20,
        choices=Role,
        unique=True,
        help_text="Whoever holds it must set up an authenticator app before they can go on, from their next page.",
    )

    class Meta:
        verbose_name = "role that needs an authenticator"
        verbose_name_plural = "roles that need an authenticator"

    def __str__(self) -> str:
        return self.get_role_display()
