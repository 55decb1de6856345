"""The signature, and the hash of every file."""

import json

from calculations.records.packages import keys, layout
from calculations.records.packages.archive import Archive, Fault, parsed
from calculations.records.packages.report import Check, Report
from calculations.records.packages.schema import FORMAT, VERSION, BundleManifest, Manifest
from calculations.wording import counted


def read_manifest(archive: Archive) -> Manifest:
    text = archive.read(layout.MANIFEST)
    try:
        stated = json.loads(text)
    except (ValueError, RecursionError):
        raise Fault(layout.MANIFEST, "is not valid JSON") from None
    if not isinstance(stated, dict) or stated.get("format") != FORMAT:
        raise Fault(layout.MANIFEST, "is not the manifest of an audit package")
    if stated.get("version") not in range(1, VERSION + 1):
        raise Fault(layout.MANIFEST, f"is of version {stated.get('version')}, and this mvportal reads up to {VERSION}")
    return parsed(text, Manifest, layout.MANIFEST)


def check_signature(archive: Archive, trusted: str | None, report: Report) -> None:
    """`trusted` is the fingerprint of the key that should have signed."""
    check = report.check("Signature")
    with check.noting_faults():
        try:
            key = keys.from_pem(archive.read(layout.PUBLIC_KEY))
        except ValueError as fault:
            raise Fault(layout.PUBLIC_KEY, str(fault)) from None
        report.fingerprint = keys.fingerprint(key)
        if trusted and trusted != report.fingerprint:
            check.fail(layout.PUBLIC_KEY, f"is not the key that you gave: its fingerprint is {report.fingerprint}")
        if not keys.has_signed(key, archive.read(layout.MANIFEST), archive.read(layout.SIGNATURE)):
            check.fail(layout.MANIFEST, f"does not match {layout.SIGNATURE}: one of them, or the key, was changed")
        whose = "the key that you gave" if trusted else "the package's own key"
        check.summary = f"Made with {whose}, {report.fingerprint}."


def check_files(archive: Archive, manifest: Manifest | BundleManifest, check: Check) -> None:
    for path in sorted(archive.sizes.keys() - manifest.members.keys() - {layout.MANIFEST, layout.SIGNATURE}):
        check.fail(path, "was added: the manifest does not list it")
    for path, member in manifest.members.items():
        with check.noting_faults():
            if archive.sizes.get(path, member.size) != member.size or archive.sha256(path) != member.sha256:
                check.fail(path, "was changed: it does not have the hash in the manifest")
    check.summary = f"{counted(len(manifest.members), 'file')}, each as the manifest lists it, and no other."
