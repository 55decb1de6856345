"""Building packages for tests, and tampering with them."""

import hashlib
import io
import json
import zipfile
from unittest.mock import patch

from calculations.records.packages import keys
from calculations.records.packages.verifying import verify
from reviews.packages.building import build
from reviews.packages.scopes import scope_for, scope_for_export


def quick_pdfs():
    """A real PDF takes seconds, and a package only carries its bytes."""
    return patch("submissions.documents.jobs.render_pdf", lambda _, context: f"%PDF {context['paper'].name}".encode())


def members_of(package):
    with zipfile.ZipFile(package) as opened:
        return {name: opened.read(name) for name in opened.namelist()}


def built(subject, user=None):
    """The members of the package that the user gets, or that is exported."""
    target = io.BytesIO()
    with quick_pdfs():
        build(scope_for(user, subject) if user else scope_for_export(subject), target)
    return members_of(target)


def zipped(members, folder):
    with zipfile.ZipFile(folder / "package.zip", "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return folder / "package.zip"


def verified(members, folder, **options):
    return verify(zipped(members, folder), **options)


def named(members, ending):
    return next(name for name in members if name.endswith(ending))


def edited(members, name, change):
    record = json.loads(members[name])
    change(record)
    return members | {name: json.dumps(record).encode()}


def signed_again(members, secret="a forger's own key"):
    """As a forger would: a fresh manifest, under a key of their own."""
    key = keys.key_from(secret)
    files = {name: content for name, content in members.items() if not name.startswith("manifest.")}
    files["public-key.pem"] = keys.as_pem(key.public_key())
    listed = {name: {"sha256": hashlib.sha256(each).hexdigest(), "size": len(each)} for name, each in files.items()}
    manifest = json.dumps(json.loads(members["manifest.json"]) | {"members": listed}).encode()
    return files | {"manifest.json": manifest, "manifest.sig": key.sign(manifest)}
