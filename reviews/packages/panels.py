"""Packages on the shared pages, and what a receipt needs for checking one."""

from typing import Any

from django.http import HttpRequest
from django.urls import reverse

from mvportal.accounts.models import User
from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from reviews.packages.scopes import Subject
from reviews.packages.selectors import is_behind, latest_package
from reviews.packages.signing import fingerprint
from submissions.dossiers import Dossier
from submissions.histories import head_of
from submissions.models import Resource, Revision


def page_path(subject: Subject) -> str:
    if isinstance(subject, Resource):
        return reverse("packages:resource", args=[subject.pk])
    return reverse("packages:submission", args=[subject.reference])


def status_of(subject: Subject, user: User) -> dict[str, Any]:
    """The context of `packages/status.html`."""
    package = latest_package(user, subject)
    behind = bool(package and package.location and is_behind(package))
    return {"package": package, "behind": behind, "package_page": page_path(subject)}


def _card(request: HttpRequest, subject: Subject) -> Panel:
    whole_life = isinstance(subject, Resource)
    return Panel("packages/card.html", status_of(subject, signed_in(request)) | {"whole_life": whole_life})


def beside_a_revision(request: HttpRequest, revision: Revision) -> Panel:
    return _card(request, revision.submission)


def beside_the_workbench(request: HttpRequest, dossier: Dossier) -> Panel:
    return _card(request, dossier.submission)


def of_a_resource(request: HttpRequest, resource: Resource) -> Panel | None:
    return _card(request, resource) if resource.submitted_in.exists() else None


def receipt(request: HttpRequest | None, revision: Revision) -> Panel:
    return Panel("packages/receipt.html", {"head": head_of(revision), "fingerprint": fingerprint()})


def key_link(request: HttpRequest, then: str | None) -> Panel:
    return Panel("packages/key_link.html", {})
