"""Writing a scope's package."""

import json
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO

from django.conf import settings
from django.contrib.staticfiles import finders

from calculations.records.canonical import canonical
from calculations.records.packages import layout
from calculations.records.packages.layout import CalculationPaths
from calculations.records.packages.schema import Contents, Head, SubmissionListing
from calculations.records.packages.writing import PackageWriter, readable_json
from calculations.run import Progress
from mvportal import clock
from mvportal.files.models import StoredFile
from mvportal.jobs.types import JobFailed
from reviews.packages.gathering import Gathered, HeldAnnex, HeldRevision, certification_of, gather, record_of
from reviews.packages.index import render_index
from reviews.packages.redacting import write_redacted
from reviews.packages.scopes import Scope
from reviews.packages.signing import signing_key
from submissions.documents.jobs import make_documents
from submissions.models import Calculation, Resource
from submissions.scenarios.selectors import adoptions_among


def build(scope: Scope, target: IO[bytes], progress: Progress = lambda share, doing: None) -> None:
    """Make the PDFs that are missing, then write the package. Raises `JobFailed` if a stored file is not intact."""
    if scope.redacted_for:
        with NamedTemporaryFile(prefix="mvportal-") as whole:
            _write(scope, whole, lambda share, doing: progress(share / 4, doing))
            whole.flush()
            progress(0.25, "Redacting the files, and running the calculations on them")
            write_redacted(scope, Path(whole.name), target)
        return
    for done, revision in enumerate(scope.revisions):
        progress(0.5 * done / len(scope.revisions), f"Making the documents of {revision}")
        make_documents(revision)
    _write(scope, target, progress)


def _write(scope: Scope, target: IO[bytes], progress: Progress) -> None:
    gathered = gather(scope)
    contents = _contents(gathered)
    with PackageWriter(target) as writer:
        for done, held in enumerate(gathered.revisions):
            progress(0.5 + 0.45 * done / len(gathered.revisions), f"Packing {held.revision}")
            _add_revision(writer, held)
        for annex in gathered.annexes:
            _add_annex(writer, annex)
        for chain, links in gathered.histories.items():
            lines = "".join(f"{canonical(link.model_dump())}\n" for link in links)
            writer.add(layout.history_path(chain), lines.encode())
        writer.add(layout.STYLESHEET, Path(str(finders.find("css/portal.css"))).read_bytes())
        writer.add(layout.INDEX, render_index(gathered, contents).encode())
        writer.seal(contents, signing_key())


def _contents(gathered: Gathered) -> Contents:
    scope = gathered.scope
    listings = [
        SubmissionListing(
            reference=submission.reference,
            chain=submission.chain,
            revisions=[each.number for each in scope.revisions if each.submission_id == submission.pk],
        )
        for submission in scope.submissions
    ]
    return Contents(
        subject="resource" if isinstance(scope.subject, Resource) else "submission",
        title=scope.title,
        provider=scope.subject.organisation.name,
        audience=scope.audience,
        portal=settings.SITE_URL,
        built_at=clock.now(),
        submissions=listings,
        chains={chain: Head(sequence=len(links), hash=links[-1].hash) for chain, links in gathered.histories.items()},
        annexes=[held.annex.name for held in gathered.annexes],
        missing=scope.missing,
    )


def _add_revision(writer: PackageWriter, held: HeldRevision) -> None:
    paths, content = held.paths, held.dossier.content
    writer.add(paths.content, held.revision.content_json.encode())
    writer.add(paths.certification, readable_json(certification_of(held.revision)))
    writer.add(paths.decisions, readable_json([record_of(decision) for decision in held.decisions]))
    for document in held.documents:
        _add_stored(writer, paths.document(document.name), document.file_id)
    for file in content.files:
        _add_stored(writer, file.path, file.sha256)
    for working in held.dossier.workings:
        if working.calculation:
            _add_calculation(writer, working.calculation)
    for adoption in adoptions_among(held.decisions):
        writer.add(paths.scenario(adoption.decision.ordinal), adoption.record_json.encode())
        for calculation in adoption.calculations:
            _add_calculation(writer, calculation)
    for line in held.dossier.lines:
        if line.request and line.valuation:
            valuation = paths.valuation(line.resource.id)
            writer.add(valuation.request, readable_json(line.request))
            writer.add(valuation.result, readable_json(line.valuation))


def _add_annex(writer: PackageWriter, held: HeldAnnex) -> None:
    writer.add(layout.annex_path(held.annex.name), held.text.encode())
    for file in held.annex.files:
        _add_stored(writer, file.path, file.sha256)
    for calculation in held.calculations:
        _add_calculation(writer, calculation)


def _add_calculation(writer: PackageWriter, calculation: Calculation) -> None:
    paths = CalculationPaths(calculation.pk)
    writer.add(paths.request, readable_json(calculation.request))
    if calculation.result_json:
        writer.add(paths.result, readable_json(json.loads(calculation.result_json)))
        for table in calculation.tables.all():
            _add_stored(writer, paths.table(table.name), table.file_id)


def _add_stored(writer: PackageWriter, path: str, sha256: str) -> None:
    """The portal does not put its signature to a file that has changed on its disk."""
    try:
        source = StoredFile(sha256=sha256).open()
    except FileNotFoundError:
        raise JobFailed(f"{path} is missing from the portal's storage. It must be restored from a backup.") from None
    with source:
        if writer.add(path, source).sha256 != sha256:
            raise JobFailed(f"{path} has changed in the portal's storage. It must be restored from a backup.")
