from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Flag, Id, In, Out, Query
from api.v1.common import JobOut
from api.v1.lookups import SUBMISSION
from api.v1.submissions import HistoryEntryOut
from calculations.records.packages import keys
from mvportal.files.responses import download
from reviews.packages import selectors
from reviews.packages.scopes import file_name
from reviews.packages.services import open_package, order_package
from reviews.packages.signing import fingerprint, signing_key
from submissions.models import Resource, Submission

routes = Routes("Audit packages")


class PackageOut(Out):
    id = s.IntegerField()
    reference = s.CharField(source="submission.reference", allow_null=True)
    resource = s.IntegerField(source="resource_id", allow_null=True, help_text="For one of a resource's whole life.")
    redacted = s.BooleanField()
    pending = s.BooleanField(help_text="Ask again while this is true.")
    failed = s.BooleanField()
    job = JobOut(allow_null=True)
    sha256 = s.CharField()
    size = s.IntegerField()
    fingerprint = s.CharField(help_text="Of the key that signs it.")
    ordered_at = s.DateTimeField()
    built_at = s.DateTimeField(allow_null=True)
    kept_until = s.DateTimeField(allow_null=True)


class PackageQuery(Query):
    reference = s.CharField(source="submission__reference")
    resource = Id()


class PackageIn(In):
    redacted = Flag(required=False, help_text="With tokens in place of customers' names, addresses and accounts.")


class SigningKeyOut(Out):
    fingerprint = s.CharField()
    pem = s.CharField()


def _submission(call: Call, reference: str) -> Submission:
    return get_object_or_404(selectors.readable_submissions(call.user), reference=reference)


def _resource(call: Call, resource: int) -> Resource:
    return get_object_or_404(selectors.readable_resources(call.user), pk=resource)


@routes.create(f"{SUBMISSION}/packages/", PackageOut, takes=PackageIn)
def create_submission_package(call: Call, reference: str) -> Any:
    """Have a submission's audit package built."""
    return order_package(_submission(call, reference), by=call.user, **call.data)


@routes.create("resources/<int:resource>/packages/", PackageOut, takes=PackageIn)
def create_resource_package(call: Call, resource: int) -> Any:
    """Have the audit package of a resource's whole life built."""
    return order_package(_resource(call, resource), by=call.user, **call.data)


@routes.listing("packages/", PackageOut, query=PackageQuery)
def list_packages(call: Call) -> Any:
    """List the packages that you have had built, newest first."""
    return selectors.packages_of(call.user).filter(**call.query).order_by("-pk")


@routes.get("packages/<int:package>/", PackageOut)
def get_package(call: Call, package: int) -> Any:
    """Read how far a package has come."""
    return get_object_or_404(selectors.packages_of(call.user), pk=package)


@routes.download("packages/<int:package>/download/")
def download_package(call: Call, package: int) -> Any:
    """Download a package, as ZIP. The download is logged."""
    built = get_package(call, package)
    return download(open_package(built, by=call.user), file_name(built.subject, redacted=built.redacted))


@routes.listing(f"{SUBMISSION}/package-downloads/", HistoryEntryOut)
def list_submission_package_downloads(call: Call, reference: str) -> Any:
    """List the downloads of a submission's packages. The operator sees everybody's, and others their own."""
    return selectors.downloads_of(_submission(call, reference), call.user)


@routes.listing("resources/<int:resource>/package-downloads/", HistoryEntryOut)
def list_resource_package_downloads(call: Call, resource: int) -> Any:
    """List the downloads of a resource's packages."""
    return selectors.downloads_of(_resource(call, resource), call.user)


@routes.get("signing-key/", SigningKeyOut)
def get_signing_key(call: Call) -> Any:
    """Read the public key with which a package is verified."""
    return {"fingerprint": fingerprint(), "pem": keys.as_pem(signing_key().public_key()).decode()}
