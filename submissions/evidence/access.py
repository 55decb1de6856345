"""Finding a table or a document among those that the user may see."""

from django.http import Http404

from mvportal.accounts.models import User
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
            return exhibit
    raise Http404


def readable_document(dossier: Dossier, sha256: str, user: User, *, section: str = "") -> SupportingDocument:
    require_evidence(dossier, user)
    if found := document_for(dossier, sha256, user, section=section):
        return found
    raise Http404
