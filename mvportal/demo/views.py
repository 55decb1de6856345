"""Pages that exist only while the demo is served."""

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from mvportal.accounts.models import Membership
from mvportal.demo import accounts as demo_accounts
from mvportal.demo import loading
from mvportal.demo.selectors import still_loading
from mvportal.files.responses import download, download_csv
from mvportal.notices.kept_mail import kept_files, read_kept
from mvportal.web.panels import Panel
from mvportal.web.requests import page_of, signed_in


def _require_demo() -> None:
    if not settings.DEMO:
        raise Http404


def accounts(request: HttpRequest) -> Panel | None:
    if not settings.DEMO:
        return None
    roles = Membership.objects.filter(user__is_demo=True, user__is_active=True).select_related("user", "organisation")
    return Panel(
        "demo/accounts.html", {"roles": roles.order_by("organisation_id", "pk"), "password": demo_accounts.PASSWORD}
    )


def password(request: HttpRequest) -> Panel | None:
    """Whoever signed in with one click has never typed it."""
    return Panel("demo/password.html", {"password": demo_accounts.PASSWORD}) if signed_in(request).is_demo else None


@login_not_required
@require_safe
def progress(request: HttpRequest) -> HttpResponse:
    _require_demo()
    return render(request, "demo/loading.html", {"loading": still_loading()})


@login_not_required
@require_safe
def example_list(request: HttpRequest) -> HttpResponse:
    _require_demo()
    return render(request, "demo/examples.html", {"examples": list(loading.example_files().items())})


@login_not_required
@require_safe
def example(request: HttpRequest, name: str) -> FileResponse:
    _require_demo()
    if not (found := loading.example_files().get(name)):
        raise Http404
    return (download_csv if name.endswith(".csv") else download)(found.make(), name)


@login_not_required
@require_safe
def mail(request: HttpRequest) -> HttpResponse:
    _require_demo()
    page = page_of(request, kept_files(), size=25)
    return render(request, "demo/mail.html", {"page": page, "kept": [read_kept(path) for path in page]})
