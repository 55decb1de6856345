"""Telling the ISO of an inaccurate meter, and of its fixing."""

from datetime import date

from django.db import transaction
from django.urls import reverse

from calculations.wording import listed, long_date
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal, Stale
from programmes.isone.access import iso_reviewers
from programmes.isone.assets.registering import hold, reports_of
from programmes.isone.models import Asset, MeterNotice

METER_RULE = "M-MVDR §12.2(4)(g)"


@transaction.atomic
def report_meter(asset: Asset, *, by: User, since: date, description: str) -> MeterNotice:
    resource = asset.resource
    hold(resource, by)
    if not resource.is_known:
        raise Refusal("The ISO has nothing from this resource yet, so there is nothing to report.", code="wrong_state")
    if since > clock.today():
        raise Refusal("Give a day that is not in the future.", field="since")
    if not description.strip():
        raise Refusal("Say what is wrong with the meter.", field="description")
    notice = MeterNotice.objects.create(asset=asset, since=since, description=description, reported_by=by)
    months = reports_of(resource, since, None).values_list("submission__month", flat=True)
    affected = listed([f"{month:%B %Y}" for month in sorted(filter(None, set(months)))], most=12) or "none"
    body = f"Inaccurate since {long_date(since)}.\n\n{description}\n\nMonths already reported: {affected}."
    _tell_iso(notice, "reported", body, by)
    return notice


@transaction.atomic
def report_mended(notice: MeterNotice, *, by: User, until: date, remedy: str) -> MeterNotice:
    hold(notice.asset.resource, by)
    if (current := MeterNotice.objects.filter(pk=notice.pk, until=None).first()) is None:
        raise Stale("This meter has already been reported as fixed.")
    if not current.since <= until <= clock.today():
        raise Refusal(f"Give a day from {long_date(current.since)} to today.", field="until")
    if not remedy.strip():
        raise Refusal("Say what was done.", field="remedy")
    current.until, current.remedy = until, remedy
    current.save(update_fields=["until", "remedy"])
    _tell_iso(current, "mended", f"Inaccurate until {long_date(until)}.\n\n{remedy}", by)
    return current


def _tell_iso(notice: MeterNotice, action: str, body: str, user: User) -> None:
    resource, summary = notice.asset.resource, f"Inaccurate meter {action}: {notice.asset}"
    event = record(resource.chain, f"meter.{action}", summary, by=user, reason=body)
    notify(
        iso_reviewers(resource),
        key=f"event:{event.pk}",
        subject=summary,
        body=f"{resource}, from {resource.organisation} ({METER_RULE}). {body}",
        path=reverse("isone:resource", args=[resource.pk]),
    )
