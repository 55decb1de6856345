"""Checking a package from end to end."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from calculations.records.packages import agreement, bundles, integrity
from calculations.records.packages.archive import Archive, Fault, open_archive
from calculations.records.packages.reading import Package
from calculations.records.packages.recomputing import Recomputation
from calculations.records.packages.report import REDACTED, Report
from calculations.records.packages.schema import Redaction


def verify(path: Path, *, key: str | None = None, receipts: Sequence[str] = ()) -> Report:
    """`key` is the fingerprint of the key that should have signed, and `receipts` are heads from receipts.

    A bad package never raises: it gives a report with problems. Only a file that cannot be opened does.
    """
    report = Report(title=path.name, key_given=key is not None)
    try:
        with open_archive(path) as archive:
            if bundles.is_bundle(archive):
                bundles.check_bundle(archive, key, receipts, report, _check)
            else:
                _check(archive, key, receipts, report)
    except Fault as fault:
        report.check("Package").fail(fault.where, fault.what)
    except (ArithmeticError, LookupError, RecursionError, TypeError, ValueError) as fault:
        # Anybody can sign a package with a key of their own, so even signed records can be nonsense.
        report.check("Package").fail(path.name, f"has a record that makes no sense ({type(fault).__name__}: {fault})")
    return report


def _check(archive: Archive, key: str | None, receipts: Sequence[str], report: Report) -> Package | None:
    manifest = integrity.read_manifest(archive)
    integrity.check_signature(archive, key, report)
    integrity.check_files(archive, manifest, report.check("Files"))
    if report.problems:
        report.notes.append("Nothing was recomputed, since the signature or the files do not hold.")
        return None
    report.title = f"{manifest.title}, from {manifest.provider}. Built {manifest.built_at:%Y-%m-%d %H:%M %Z}."
    package = Package(archive, manifest)
    agreement.check_history(package, receipts, report.check("History"))
    if manifest.missing:
        report.notes.append(f"This is not the whole record. It lacks: {'; '.join(manifest.missing)}.")
    if manifest.redaction:
        report.notes += _notes_on(manifest.redaction)
    else:
        agreement.check_certifications(package, report.check("Certification"))
        agreement.check_decisions(package, report.check("Decisions"))
    with TemporaryDirectory(prefix="mvportal-verify-") as folder:
        Recomputation(package, Path(folder), report).run()
    return package


def _notes_on(redaction: Redaction) -> list[str]:
    return [
        f"{REDACTED} Tokens stand for customers, and it leaves out {'; '.join(redaction.left_out)}. "
        "Only the portal's signature shows that its files and decisions follow from what the officer certified.",
        *(
            f"Calculation {number} was NOT recomputed, and its figures are carried over: {why}."
            for number, why in redaction.carried.items()
        ),
    ]
