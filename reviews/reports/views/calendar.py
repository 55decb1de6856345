import calendar
from collections import defaultdict
from datetime import date, timedelta

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from mvportal import clock
from mvportal.web.requests import signed_in
from reviews.reports import feeds
from reviews.reports.dates import dates_for
from reviews.reports.models import Feed


def _month(request: HttpRequest) -> date:
    """The first day of the month that is asked for, or of this one."""
    try:
        asked = date.fromisoformat(f"{request.GET.get('month')}-01")
    except ValueError:
        asked = clock.today()
    return (asked if 1900 <= asked.year <= 2200 else clock.today()).replace(day=1)


@require_safe
def deadlines(request: HttpRequest) -> HttpResponse:
    user, month = signed_in(request, *feeds.ROLES), _month(request)
    dates, by_day = dates_for(user), defaultdict(list)
    for due in dates:
        by_day[due.deadline.day].append(due)
    weeks = calendar.Calendar(calendar.SUNDAY).monthdatescalendar(month.year, month.month)
    context = {
        "dates": dates,
        "month": month,
        "weeks": [[(day, by_day[day]) for day in week] for week in weeks],
        "today": clock.today(),
        "earlier": f"{month - timedelta(days=1):%Y-%m}",
        "later": f"{month + timedelta(days=31):%Y-%m}",
        "feed": Feed.objects.filter(user=user).first(),
    }
    return render(request, "reports/calendar.html", context)


@never_cache
@require_POST
def issue_feed(request: HttpRequest) -> HttpResponse:
    return render(request, "reports/feed_address.html", {"address": feeds.issue_address(signed_in(request))})


@require_POST
def revoke_feed(request: HttpRequest) -> HttpResponse:
    feeds.revoke_address(signed_in(request, *feeds.ROLES))
    messages.success(request, "The feed's address no longer works.")
    return redirect("reports:calendar")


@login_not_required
@never_cache
@require_safe
def feed(request: HttpRequest, secret: str) -> HttpResponse:
    if (content := feeds.read_feed(secret)) is None:
        raise Http404
    return HttpResponse(content, content_type="text/calendar; charset=utf-8", headers={"X-Robots-Tag": "noindex"})
