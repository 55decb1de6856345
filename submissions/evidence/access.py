"""Finding a table or a document among those that the user may see."""

from django.http import Http404

from calculations.records.revision import FileRecord
from mvportal.accounts.models import User
from mvportal.files.models import StoredFile
from submissions.access import require_files
from submissions.dossiers import Dossier
from submissions.evidence.documents import SupportingDocument, document_for
from submissions.evidence.exhibits import Exhibit, Form, exhibits_for


def require_evidence(dossier: Dossier, user: User) -> None:
    if dossier.revision:
        require_files(user, dossier.revision)


def readable_exhibit(dossier: Dossier, name: str, form: Form, user: User) -> Exhibit:
    require_evidence(dossier, user)
    for exhibit in exhibits_for(dossier, user):
        if exhibit.name == name and (form == "rows" or exhibit.has_readings):
            _require_kept(exhibit.files)
            return exhibit
    raise Http404


def readable_document(dossier: Dossier, sha256: str, user: User, *, section: str = "") -> SupportingDocument:
    require_evidence(dossier, user)
    if found := document_for(dossier, sha256, user, section=section):
        _require_kept([found.file])
        return found
    raise Http404


def _require_kept(files: list[FileRecord]) -> None:
    for purged in StoredFile.objects.filter(pk__in=[file.sha256 for file in files]).exclude(purged_at=None):
        purged.require_kept()
