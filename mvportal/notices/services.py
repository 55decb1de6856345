from collections.abc import Iterable

from django.db import transaction

from mvportal import clock
from mvportal.accounts.models import User
from mvportal.jobs.services import enqueue
from mvportal.mail.server import NOTICE_MAIL
from mvportal.notices.models import Notice


@transaction.atomic
def notify(people: Iterable[User], *, key: str, subject: str, body: str, path: str) -> None:
    """Tell each person once. The mail leaves after the commit, and is tried again while the mail server is down."""
    text = {"subject": " ".join(subject.split()), "body": body, "path": path}
    for person in people:
        notice, new = Notice.objects.get_or_create(user=person, key=key, defaults=text)
        if new:
            enqueue(NOTICE_MAIL, notice=notice.pk)


def mark_read(user: User, notice: Notice | None = None) -> None:
    """One notice, or all of theirs."""
    unread = user.notices.filter(read_at=None)
    (unread.filter(pk=notice.pk) if notice else unread).update(read_at=clock.now())
