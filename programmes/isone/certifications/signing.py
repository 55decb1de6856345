"""The certifier signs, or declines."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import PermissionDenied
from django.db import transaction

from calculations.records.canonical import canonical
from calculations.records.revision import Content
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.files.services import store
from mvportal.history.services import record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal, Stale
from programmes.isone.certifications import subjects
from programmes.isone.certifications.inviting import invitations_of
from programmes.isone.certifications.subjects import DATE, SECTION
from programmes.isone.models import Certificate, Certifier
from submissions.dossiers import Dossier
from submissions.models import Attachment, Submission
from submissions.workflow.hand_offs import providers_of
from submissions.workflow.transitions import locked


@contextmanager
def _answering(certifier: Certifier, user: User) -> Iterator[Submission]:
    with transaction.atomic():
        draft = locked(certifier.submission)
        if not invitations_of(user).filter(pk=certifier.pk).exists():
            raise PermissionDenied
        if not draft.is_draft:
            raise Refusal("The provider has closed this certification to changes.", code="wrong_state")
        yield draft


def sign(certifier: Certifier, *, by: User, title: str, sha256: str) -> Certificate:
    """`sha256` is that of the subject which they saw. Signing the same again changes nothing."""
    with _answering(certifier, by) as draft:
        dossier = Dossier.of_draft(draft)
        if sha256 != subjects.sha256_of(dossier.content) or subjects.unanswered_in(dossier.content):
            raise Stale("The provider has changed this since you opened it. Read it again before you sign.")
        if dossier.content.given(SECTION)["certifier_email"].strip().lower() != by.email:
            raise Refusal("The certification now names somebody else as its certifier.", code="wrong_certifier")
        if (held := subjects.certificate_in(dossier)) and subjects.is_current(held, dossier.content):
            return held
        certificate = Certificate(submission=draft, subject_sha256=sha256, signed_by=by, signed_at=clock.now())
        certificate.signer = f"{by.name}, {title.strip()} <{by.email}>"
        certificate.file = store(_text(certificate, dossier.content).encode())
        _file(certificate, draft)
        certificate.save()
        Certifier.objects.filter(pk=certifier.pk).update(declined_because="")
        _tell(draft, "signed", "An officer can now certify and submit it.", by, sha256=certificate.file_id)
    return certificate


def _file(certificate: Certificate, draft: Submission) -> None:
    """It takes the place of any that was signed here before, and dates the section."""
    signer = certificate.signed_by
    draft.attachments.filter(slot=SECTION, file__in=draft.isone_certificates.values("file")).delete()
    Attachment.objects.create(
        submission=draft, slot=SECTION, file=certificate.file, name=f"{draft}-certificate.txt", uploaded_by=signer
    )
    section = draft.sections.get(key=SECTION)
    section.answers |= {DATE: clock.today().isoformat()}
    section.changed_by, section.changed_at, section.version = signer, clock.now(), section.version + 1
    section.save()
    draft.changed_at = clock.now()
    draft.save(update_fields=["changed_at"])


def _text(certificate: Certificate, content: Content) -> str:
    lines = [
        f"Independent certificate (format 1) for {content.provider}, in {content.year} ({subjects.RULE})",
        "",
        *subjects.STATEMENTS,
        "",
        f"Signed in the M&V Portal by {certificate.signer} on {clock.long_moment(certificate.signed_at, seconds=True)}",
        f"SHA-256 of the last line, which is what was certified: {certificate.subject_sha256}",
        "",
        canonical(subjects.subject_of(content)),
    ]
    return "\n".join(lines)


def decline(certifier: Certifier, *, by: User, reason: str) -> None:
    """A certificate that they have signed leaves the draft."""
    with _answering(certifier, by) as draft:
        if not reason.strip():
            raise Refusal("Give the reason. The provider reads it.", code="reason_missing", field="reason")
        own = draft.isone_certificates.filter(signed_by=by)
        draft.attachments.filter(slot=SECTION, file__in=own.values("file")).delete()
        changed = Certifier.objects.filter(pk=certifier.pk).exclude(declined_because=reason.strip())
        if changed.update(declined_because=reason.strip()):
            _tell(draft, "declined", reason.strip(), by, reason=reason.strip())


def _tell(draft: Submission, action: str, body: str, user: User, **detail: str) -> None:
    event = record(draft.chain, f"certifier.{action}", f"The independent certifier has {action}", by=user, **detail)
    subject = f"{draft}: the independent certifier has {action}"
    notify(providers_of(draft), key=f"event:{event.pk}", subject=subject, body=body, path=draft.get_absolute_url())
