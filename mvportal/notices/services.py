from collections.abc import Iterable

from django.db import IntegrityError, transaction

from mvportal import clock
from mvportal.accounts.models import User
from mvportal.jobs.services import enqueue_together
from mvportal.mail.server import NOTICE_MAIL
from mvportal.notices.models import Notice


def notify(people: Iterable[User], *, key: str, subject: str, body: str, path: str) -> None:
    """Tell each person once. The mail leaves after the commit, and is tried again while the mail server is down."""
    text = {"subject": " ".join(subject.split()), "body": body, "path": path}
    wanted = list(dict.fromkeys(person.pk for person in people))
    for last_try in (False, True):
        told = set(Notice.objects.filter(key=key, user__in=wanted).values_list("user", flat=True))
        if not (notices := [Notice(user_id=person, key=key, **text) for person in wanted if person not in told]):
            return
        try:
            with transaction.atomic():
                enqueue_together(NOTICE_MAIL, ({"notice": each.pk} for each in Notice.objects.bulk_create(notices)))
            return
        except IntegrityError:  # Somebody else has just told them.
            if last_try:
                raise


def mark_read(user: User, notice: Notice | None = None) -> None:
    """One notice, or all of theirs."""
    unread = user.notices.filter(read_at=None)
    (unread.filter(pk=notice.pk) if notice else unread).update(read_at=clock.now())
