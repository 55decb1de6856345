"""The provider invites its independent certifier, who needs an account and no role (M-MVDR §14.1)."""

import secrets

from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse

from calculations.records.canonical import digest
from mvportal import clock
from mvportal.accounts.joining.invitations import VALID_FOR
from mvportal.accounts.mail import send_later
from mvportal.accounts.models import Organisation, User
from mvportal.history.services import record
from mvportal.limits import spend
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from programmes.isone.certifications.subjects import RULE, SECTION, unanswered_in
from programmes.isone.models import Certifier
from programmes.isone.programme import CERTIFICATION, PROGRAMME
from submissions.dossiers import Dossier
from submissions.drafts.editing import editing
from submissions.models import Submission


def invitations_of(user: User) -> QuerySet[Certifier]:
    """Nobody certifies for their own organization."""
    own = [held.organisation_id for held in user.roles_held]
    invited = Certifier.objects.filter(user=user).exclude(submission__organisation__in=own)
    return invited.select_related("submission__organisation")


def is_invited(user: User) -> bool:
    """For the menu. Only those outside the market are looked up; anybody else comes by their notice."""
    outside = all(held.organisation.kind == Organisation.Kind.INDEPENDENT for held in user.roles_held)
    return outside and invitations_of(user).exists()


def invite_certifier(draft: Submission, *, by: User) -> Certifier:
    """The one whom the draft names. The link goes to their address alone, and never to the provider."""
    with editing(draft, by) as current:
        if (current.programme, current.kind_key) != (PROGRAMME, CERTIFICATION):
            raise Refusal("Only an Annual Certification has a certifier.", code="wrong_kind")
        content = Dossier.of_draft(current).content
        if missing := unanswered_in(content):
            raise Refusal(f"The certifier signs your answers. Still needed: {missing}.", code="incomplete")
        email = content.given(SECTION)["certifier_email"].strip().lower()
        if current.organisation.memberships.filter(user__email=email).exists():
            raise Refusal("The certifier must be independent of your organization.", code="not_independent", rule=RULE)
        spend("invitation", by.pk, things="invitations")
        user, token = User.objects.filter(email=email).first(), secrets.token_urlsafe(32)
        Certifier.objects.filter(submission=current).delete()
        certifier = Certifier.objects.create(
            submission=current, email=email, user=user, token_sha256="" if user else digest(token)
        )
        event = record(current.chain, "certifier.invited", f"Invited {email} to certify", by=by)
        _send(certifier, token, f"event:{event.pk}")
    return certifier


def _send(certifier: Certifier, token: str, key: str) -> None:
    draft = certifier.submission
    subject = f"{draft.organisation} asks you to certify its projects for {draft.year}"
    body = f"You are named as the independent party for its Annual Certification to ISO New England ({RULE})."
    if certifier.user:
        notify([certifier.user], key=key, subject=subject, body=body, path=certifier.get_absolute_url())
    else:
        link = settings.SITE_URL + reverse("isone:certifier_account", args=[token])
        until = clock.long_moment(certifier.invited_at + VALID_FOR)
        sequel = f"The link works once, until {until}. If you did not expect it, ignore it."
        send_later(certifier.email, " ".join(subject.split()), f"{body}\n\n{link}\n\n{sequel}\n")


def withdraw_invitation(draft: Submission, *, by: User) -> None:
    with editing(draft, by) as current:
        if Certifier.objects.filter(submission=current).delete()[0]:
            record(current.chain, "certifier.withdrawn", "Withdrew the certifier's invitation", by=by)


def open_invitation(token: str) -> Certifier | None:
    return Certifier.objects.filter(token_sha256=digest(token), invited_at__gt=clock.now() - VALID_FOR).first()


@transaction.atomic
def accept_invitation(token: str, *, name: str = "", title: str = "", password: str | None = None) -> Certifier:
    """Following the link proves the address. It makes an account, unless the address has got one since."""
    certifier = open_invitation(token)
    unused = Certifier.objects.filter(token_sha256=digest(token))
    if certifier is None or not unused.update(token_sha256=""):
        raise Refusal("This invitation has been used, has been withdrawn or has expired.", code="invitation_closed")
    if (user := User.objects.filter(email=certifier.email).first()) is None:
        try:
            if password is not None:
                validate_password(password)
        except ValidationError as fault:
            raise Refusal(" ".join(fault.messages), code="weak_password", field="password") from None
        user = User.objects.create_user(certifier.email, password, name=name, title=title)
    certifier.user = user
    certifier.save(update_fields=["user"])
    return certifier
