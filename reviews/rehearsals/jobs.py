import shutil
import zipfile
from tempfile import TemporaryFile
from typing import IO

from django.core.files import File
from django.template.loader import render_to_string

from calculations.run import Progress
from mvportal.files.models import StoredFile
from mvportal.files.services import store
from reviews.packages.building import build
from reviews.packages.scopes import Scope
from reviews.packages.signing import fingerprint
from reviews.rehearsals.models import Bundle
from submissions.dossiers import Dossier
from submissions.models import Revision

PACKAGE = "package.zip"


def make_bundle(progress: Progress, revision: int) -> None:
    unmade = Bundle.objects.filter(pk=revision, file=None)
    if unmade.exists():
        with TemporaryFile() as draft:
            _write(Revision.objects.get(pk=revision), draft, progress)
            draft.flush()
            unmade.update(file=store(File(draft)))


def _write(revision: Revision, target: IO[bytes], progress: Progress) -> None:
    """The package is the one that an operator would get, in which the work on drafts is sealed."""
    from reviews.rehearsals.workbook import workbook_of

    dossier, workbook = Dossier.of_revision(revision), f"{revision.submission}-r{revision.number}-workbook.xlsx"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as bundle, TemporaryFile() as package:
        build(Scope(revision.submission, "operator", [revision]), package, progress)
        package.seek(0)
        _add(bundle, PACKAGE, package)
        documents = {each.name: each.file_id for each in revision.documents.all()}
        for name, sha256 in (documents | _uploads(dossier)).items():
            with StoredFile(sha256=sha256).open() as source:
                _add(bundle, name, source)
        bundle.writestr(workbook, workbook_of(dossier))
        context = {"content": dossier.content, "revision": revision, "documents": documents, "workbook": workbook}
        bundle.writestr("README.txt", render_to_string("rehearsals/readme.txt", context | {"key": fingerprint()}))


def _uploads(dossier: Dossier) -> dict[str, str]:
    """By their places in the bundle. Different files of one name get a folder each."""
    places: dict[str, tuple[str, str]] = {}
    for file in dict.fromkeys(dossier.content.files):
        place = f"uploads/{file.name}"
        if place.casefold() in places:
            place = f"uploads/{file.sha256[:12]}/{file.name}"
        places[place.casefold()] = (place, file.sha256)
    return dict(places.values())


def _add(bundle: zipfile.ZipFile, name: str, source: IO[bytes]) -> None:
    with bundle.open(name, "w", force_zip64=True) as member:
        shutil.copyfileobj(source, member)
