"""Checking a year's bundle: its own signature, that no package is missing, and then each package."""

import json
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from calculations.records.packages import integrity, layout
from calculations.records.packages.archive import Archive, Fault, open_archive
from calculations.records.packages.reading import Package
from calculations.records.packages.report import REDACTED, Check, Comparison, Report
from calculations.records.packages.schema import BundleManifest
from calculations.spreadsheets import read_csv
from calculations.wording import counted, listed

CheckPackage = Callable[[Archive, str | None, Sequence[str], Report], Package | None]


def is_bundle(archive: Archive) -> bool:
    with suppress(Fault, ValueError, AttributeError, RecursionError):
        return bool(json.loads(archive.read(layout.MANIFEST)).get("format") == "mvportal-audit-bundle")
    return False


def check_bundle(
    archive: Archive, key: str | None, receipts: Sequence[str], report: Report, check_package: CheckPackage
) -> None:
    manifest = archive.record(layout.MANIFEST, BundleManifest)
    integrity.check_signature(archive, key, report)
    integrity.check_files(archive, manifest, report.check("Files"))
    if report.problems:
        report.notes.append("No package was checked, since the bundle's signature or files do not hold.")
        return
    kind = "Redacted bundle" if manifest.redacted else "Bundle"
    report.title = f"{kind} of {manifest.programme}, {manifest.year}. Built {manifest.built_at:%Y-%m-%d %H:%M %Z}."
    _check_whole(archive, manifest, report.check("Completeness"))
    check, rows, unseen = report.check("Packages"), [], set(receipts)
    for filing in manifest.filings:
        if (path := layout.bundled_path(filing.reference)) in archive:
            own = Report(title=path)
            if package := _opened(archive, path, report.fingerprint, own, check_package):
                unseen -= {link.hash for links in package.histories.values() for link in links}
                if [each.reference for each in package.manifest.submissions] != [filing.reference]:
                    check.fail(path, "is the package of something else")
            check.problems += [each.model_copy(update={"where": f"{path}: {each.where}"}) for each in own.problems]
            report.notes += [f"{filing.reference}: {note}" for note in own.notes if not note.startswith(REDACTED)]
            rows.append([filing.reference, filing.provider, "verified" if own.verified else "not verified"])
    for receipt in sorted(unseen):
        check.fail(f"The head {receipt}", "is in no package: its submission is missing, or its history was rewritten")
    check.summary = f"{counted(len(rows), 'package')}, each verified and recomputed."
    report.comparisons.append(Comparison(title="Packages", columns=["Submission", "Provider", "Result"], rows=rows))
    if manifest.redacted:
        report.notes.append("Its packages are redacted. Verify one by itself to see what that leaves out.")
    if purged := [each.reference for each in manifest.filings if each.purged]:
        report.notes.append(f"Purged after their retention period, and so without a package: {listed(purged)}.")


def _check_whole(archive: Archive, manifest: BundleManifest, check: Check) -> None:
    header, *rows = read_csv(archive.read(layout.REGISTER).removeprefix(b"\xef\xbb\xbf"))
    decided = {row[header.index("submission")] for row in rows} | {each.reference for each in manifest.filings}
    for reference in sorted(decided - {each.reference for each in manifest.filings if each.purged}):
        listed_too = any(each.reference == reference for each in manifest.filings)
        if layout.bundled_path(reference) not in archive or not listed_too:
            check.fail(f"The package of {reference}", "is missing, though the bundle has its decision")
    check.summary = f"Each of the {counted(len(decided), 'submission')} in its register of decisions is accounted for."


def _opened(archive: Archive, path: str, key: str, report: Report, check_package: CheckPackage) -> Package | None:
    """One at a time, so that the disk need hold no more than the largest."""
    with TemporaryDirectory(prefix="mvportal-verify-") as folder, report.check("Package").noting_faults():
        archive.unpack(path, Path(folder))
        with open_archive(Path(folder, path)) as inner:
            return check_package(inner, key, (), report)
    return None
