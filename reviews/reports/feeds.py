"""Deadlines as an iCalendar feed (RFC 5545), at a secret address that its owner can replace or revoke."""

import secrets
from datetime import UTC, timedelta
from urllib.parse import urlsplit

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse
from icalendar import Calendar, Event, Timezone, vDuration

from calculations.records.canonical import digest
from calculations.run import Progress
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Role, User
from mvportal.history.services import record
from mvportal.jobs.services import nudge
from reviews.reports.dates import dates_for
from reviews.reports.models import Feed
from submissions.due import Due

ROLES = (*FILING_ROLES, Role.REVIEWER)
NOTE_READING = "feeds.note_reading"
_REFRESH = timedelta(hours=1)


@transaction.atomic
def issue_address(user: User) -> str:
    """Any earlier address stops working."""
    if not user.is_a(*ROLES):
        raise PermissionDenied
    secret = secrets.token_urlsafe(32)
    record(f"calendar:{user.pk}", "issue", "Made an address for the calendar feed", by=user)
    fresh = {"secret_sha256": digest(secret), "made_at": clock.now(), "read_at": None}
    Feed.objects.update_or_create(user=user, defaults=fresh)
    return settings.SITE_URL + reverse("reports:feed", args=[secret])


@transaction.atomic
def revoke_address(user: User) -> None:
    if Feed.objects.filter(user=user).delete()[0]:
        record(f"calendar:{user.pk}", "revoke", "Revoked the address of the calendar feed", by=user)


def read_feed(secret: str) -> bytes | None:
    """What its owner may see today. None for an unknown secret, and for an owner who can no longer sign in."""
    feeds = Feed.objects.filter(secret_sha256=digest(secret), user__is_active=True)
    if not (feed := feeds.select_related("user").first()):
        return None
    nudge(NOTE_READING, secret_sha256=feed.secret_sha256, at=clock.now().isoformat(timespec="minutes"))
    calendar = Calendar()
    calendar.add("prodid", "-//mvportal//Deadlines 1//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", "M&V Portal deadlines")
    calendar.add("refresh-interval", vDuration(_REFRESH), parameters={"VALUE": "DURATION"})
    for due in dates_for(feed.user):
        calendar.add_component(_event(due))
    if not calendar.subcomponents:
        calendar.add_component(_eastern_zone())
    return bytes(calendar.to_ical())


def note_reading(progress: Progress, secret_sha256: str, at: str) -> None:
    Feed.objects.filter(secret_sha256=secret_sha256).exclude(read_at__gte=at).update(read_at=at)


def _eastern_zone() -> Timezone:
    """RFC 5545 §3.6 wants at least one component, and there may be no deadline."""
    return Timezone.from_tzid(settings.TIME_ZONE, first_date=clock.today().replace(month=1, day=1))


def _event(due: Due) -> Event:
    """All-day, so that it stands on the right date in any time zone. Its UID stays when its date moves."""
    deadline, event = due.deadline, Event()
    ending = f"Due by midnight Eastern at the end of this day: {deadline.reckoning} ({deadline.rule})."
    event.add("uid", f"{digest(due.key)[:32]}@{urlsplit(settings.SITE_URL).hostname}")
    event.add("dtstamp", clock.now().astimezone(UTC))
    event.add("dtstart", deadline.day)
    event.add("dtend", deadline.day + timedelta(days=1))
    event.add("summary", _one_line(f"{due.title} – {due.action}"))
    event.add("description", "\n".join(map(_one_line, [due.about, ending, settings.SITE_URL + due.path])))
    event.add("url", settings.SITE_URL + due.path)
    event.add("transp", "TRANSPARENT")
    return event


def _one_line(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text)
