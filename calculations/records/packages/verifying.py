"""Checking a package from end to end."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from calculations.records.packages import agreement, integrity
from calculations.records.packages.archive import Archive, Fault, open_archive
from calculations.records.packages.reading import Package
from calculations.records.packages.recomputing import Recomputation
from calculations.records.packages.report import Report


def verify(path: Path, *, key: str | None = None, receipts: Sequence[str] = ()) -> Report:
    """`key` is the fingerprint of the key that should have signed, and `receipts` are heads from receipts.

    A bad package never raises: it gives a report with problems. Only a file that cannot be opened does.
    """
    report = Report(title=path.name, key_given=key is not None)
    try:
        with open_archive(path) as archive:
            _check(archive, key, receipts, report)
    except Fault as fault:
        report.check("Package").fail(fault.where, fault.what)
    except (ArithmeticError, LookupError, RecursionError, TypeError, ValueError) as fault:
        # Anybody can sign a package with a key of their own, so even signed records can be nonsense.
        report.check("Package").fail(path.name, f"has a record that makes no sense ({type(fault).__name__}: {fault})")
    return report


def _check(archive: Archive, key: str | None, receipts: Sequence[str], report: Report) -> None:
    manifest = integrity.read_manifest(archive)
    integrity.check_signature(archive, key, report)
    integrity.check_files(archive, manifest, report.check("Files"))
    if report.problems:
        report.notes.append("Nothing was recomputed, since the signature or the files do not hold.")
        return
    report.title = f"{manifest.title}, from {manifest.provider}. Built {manifest.built_at:%Y-%m-%d %H:%M %Z}."
    package = Package(archive, manifest)
    agreement.check_history(package, receipts, report.check("History"))
    agreement.check_certifications(package, report.check("Certification"))
    agreement.check_decisions(package, report.check("Decisions"))
    with TemporaryDirectory(prefix="mvportal-verify-") as folder:
        Recomputation(package, Path(folder), report).run()
