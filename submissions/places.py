"""The places on a provider's pages and in the PDFs."""

from typing import Protocol

from django.http import HttpRequest

from mvportal.web.panels import PagePanel, Panel, Place
from submissions.dossiers import Dossier
from submissions.models import Analysis, Calculation, Resource, Revision, Submission


class SubmissionPanel(Protocol):
    def __call__(self, *, request: HttpRequest, dossier: Dossier) -> Panel | None: ...


class DocumentPanel(Protocol):
    def __call__(self, *, request: None, dossier: Dossier) -> Panel | None: ...


class RevisionPanel(Protocol):
    def __call__(self, *, request: HttpRequest, revision: Revision) -> Panel | None: ...


class ReceiptPanel(Protocol):
    def __call__(self, *, request: HttpRequest | None, revision: Revision) -> Panel | None: ...


class ResourcePanel(Protocol):
    def __call__(self, *, request: HttpRequest, resource: Resource) -> Panel | None: ...


class AnalysisPanel(Protocol):
    def __call__(self, *, request: HttpRequest, analysis: Analysis) -> Panel | None: ...


class ResultPanel(Protocol):
    def __call__(self, *, request: HttpRequest, analysis: Analysis, calculation: Calculation) -> Panel | None: ...


class ReadoutPanel(Protocol):
    def __call__(self, *, request: HttpRequest | None, calculation: Calculation) -> Panel | None: ...


def of_dossier(dossier: Dossier | None) -> Submission | None:
    return dossier.submission if dossier else None


HOME_TOP: Place[PagePanel] = Place()
"""Above what is due."""
HOME: Place[PagePanel] = Place()
RESOURCE: Place[ResourcePanel] = Place(lambda resource: resource)

DRAFT: Place[SubmissionPanel] = Place(of_dossier)
"""Beside the task list."""
DRAFT_TOP: Place[SubmissionPanel] = Place(of_dossier)
DRAFT_SIDE: Place[SubmissionPanel] = Place(of_dossier)
CHECK: Place[SubmissionPanel] = Place(of_dossier)
"""Where the answers are checked, and where they are certified."""
SUBMITTED: Place[SubmissionPanel] = Place(of_dossier)
TO_PROVIDER: Place[SubmissionPanel] = Place(of_dossier)
"""Wherever a reviewer writes words that the provider will read."""

REVISION: Place[SubmissionPanel] = Place(of_dossier)
REHEARSED: Place[RevisionPanel] = Place(lambda revision: revision.submission)
"""On a rehearsal's page, once it is certified."""
REVISION_SIDE: Place[RevisionPanel] = Place(lambda revision: revision.submission)
RECEIPT: Place[ReceiptPanel] = Place(lambda revision: revision.submission)
"""On the revision's page, and in the certificate's PDF."""
DOCUMENT: Place[DocumentPanel] = Place(of_dossier)
"""At the start of the submission's PDF."""

ANALYSIS: Place[AnalysisPanel] = Place(lambda analysis: analysis.submission)
"""Between a calculation's inputs and its result."""
REFUSAL: Place[AnalysisPanel] = Place(lambda analysis: analysis.submission)
RESULT: Place[ResultPanel] = Place(lambda analysis, calculation: analysis.submission)
UPLOADS: Place[AnalysisPanel] = Place(lambda analysis: analysis.submission)
READOUT: Place[ReadoutPanel] = Place()
"""In place of the usual list of a result's values. The template gives the submission as `about`."""
