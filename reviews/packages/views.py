from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db.models import Max, Min
from django.http import FileResponse, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_GET, require_safe
from django.views.decorators.vary import vary_on_headers

from calculations.records.packages import keys, layout
from mvportal.files import responses
from mvportal.files.models import Purged
from mvportal.refusals import Refusal
from mvportal.web.requests import form_page, page_of, signed_in
from reviews.packages import selectors
from reviews.packages.models import Package
from reviews.packages.panels import page_path, status_of
from reviews.packages.scopes import Subject, file_name, scope_for
from reviews.packages.services import open_package, order_package
from reviews.packages.signing import fingerprint, signing_key
from submissions.models import Resource


@form_page
def submission(request: HttpRequest, reference: str) -> HttpResponse:
    return _page(request, get_object_or_404(selectors.readable_submissions(signed_in(request)), reference=reference))


@form_page
def resource(request: HttpRequest, resource: int) -> HttpResponse:
    return _page(request, get_object_or_404(selectors.readable_resources(signed_in(request)), pk=resource))


@vary_on_headers("HX-Request")
def _page(request: HttpRequest, subject: Subject) -> HttpResponse:
    """A POST orders the package. htmx gets only the part that shows how far it has come."""
    user, refused = signed_in(request), ""
    if request.method == "POST":
        try:
            order_package(subject, by=user, redacted="redacted" in request.POST)
        except Refusal as refusal:
            refused = str(refusal)
    context = status_of(subject, user) | {"refused": refused}
    if "HX-Request" in request.headers:
        return render(request, "packages/status.html", context)
    if request.method == "POST" and not refused:
        return redirect(page_path(subject))
    if not (scope := scope_for(user, subject)).revisions:
        raise Purged("Its files have been purged, so no package can be built.")
    context |= {"scope": scope, "file_name": file_name(subject), "fingerprint": fingerprint()}
    context["page"] = page_of(request, selectors.downloads_of(subject, user))
    if not isinstance(subject, Resource):
        context["resources"] = Resource.objects.filter(submitted_in__in=scope.revisions).distinct()
    return render(request, "packages/page.html", context)


@require_GET
def download(request: HttpRequest, package: int) -> HttpResponseBase:
    user = signed_in(request)
    found = get_object_or_404(selectors.packages_of(user), pk=package)
    try:
        return responses.download(open_package(found, by=user), file_name(found.subject, redacted=found.redacted))
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(page_path(found.subject))


@login_not_required
@require_safe
def key(request: HttpRequest) -> HttpResponse:
    used = Package.objects.exclude(built_at=None).exclude(fingerprint=fingerprint()).values("fingerprint")
    earlier = used.annotate(first=Min("built_at"), last=Max("built_at")).order_by("-last")
    return render(request, "packages/key.html", {"fingerprint": fingerprint(), "earlier": earlier})


@login_not_required
@require_safe
def key_file(request: HttpRequest) -> FileResponse:
    return responses.download(keys.as_pem(signing_key().public_key()), layout.PUBLIC_KEY)
