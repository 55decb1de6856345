"""Mail that is not a notice: it goes to somebody with no account, or holds a link that only they may see."""

from django.core.mail import EmailMessage

from calculations.run import Progress
from mvportal.accounts.sealing import seal, unseal
from mvportal.jobs.services import enqueue
from mvportal.jobs.types import JobFailed
from mvportal.mail.server import ACCOUNT_MAIL, deliver


def send_later(to: str, subject: str, body: str) -> None:
    enqueue(ACCOUNT_MAIL, to=to, subject=" ".join(subject.split()), sealed_body=seal(body))


def send(progress: Progress, to: str, subject: str, sealed_body: str) -> None:
    body = unseal(sealed_body)
    if body is None:
        raise JobFailed("The secret key has changed since this mail was written.")
    deliver(EmailMessage(subject, body, to=[to], headers={"Auto-Submitted": "auto-generated"}))
