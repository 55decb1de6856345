from email.utils import format_datetime

from django.conf import settings
from django.core.mail import EmailMessage

from calculations.run import Progress
from mvportal import clock
from mvportal.mail.server import deliver
from mvportal.notices.models import Notice


def mail(progress: Progress, notice: int) -> None:
    unsent = Notice.objects.filter(pk=notice, mailed_at=None, user__is_active=True)
    if found := unsent.select_related("user").first():
        body = f"{found.body}\n\n{settings.SITE_URL}{found.path}\n"
        headers = {"Auto-Submitted": "auto-generated", "Date": format_datetime(found.created_at)}
        deliver(EmailMessage(found.subject, body, to=[found.user.email], headers=headers))
        unsent.update(mailed_at=clock.now())
