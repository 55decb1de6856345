"""Writing a redacted package, from a whole one that never leaves the worker."""

import hmac
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

from django.conf import settings
from django.contrib.staticfiles import finders
from django.template.loader import render_to_string

from calculations.records.packages import layout
from calculations.records.packages.archive import open_archive
from calculations.records.packages.integrity import read_manifest
from calculations.records.packages.reading import Package
from calculations.records.packages.writing import PackageWriter
from reviews.packages.scopes import Scope
from reviews.packages.signing import fingerprint, signing_key
from submissions.models import Resource


def write_redacted(scope: Scope, whole: Path, target: IO[bytes]) -> None:
    from calculations.records.packages.redacting.package import Redactor, resource_label  # It needs pandas.

    key = hmac.digest(settings.SIGNING_SECRET.encode(), f"tokens for {scope.redacted_for}".encode(), "sha256")
    subject = resource_label(scope.subject.pk) if isinstance(scope.subject, Resource) else scope.subject.reference
    with (
        open_archive(whole) as archive,
        PackageWriter(target) as writer,
        TemporaryDirectory(prefix="mvportal-") as folder,
    ):
        package = Package(archive, read_manifest(archive))
        contents = Redactor(package, writer, key, Path(folder)).write(f"{subject}, redacted")
        shown = {"contents": contents, "fingerprint": fingerprint(), "members": sorted(writer.members)}
        writer.add(layout.STYLESHEET, Path(str(finders.find("css/portal.css"))).read_bytes())
        writer.add(layout.INDEX, render_to_string("packages/index/redacted.html", shown).encode())
        writer.seal(contents, signing_key())
