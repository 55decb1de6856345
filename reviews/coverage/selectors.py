"""How much of a claim has each kind of evidence, and which rows lack it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import IO, TYPE_CHECKING, NamedTuple

from django.core.exceptions import PermissionDenied
from django.http import Http404

from calculations.methods.evidence.names import EVIDENCE, ON_FILE
from calculations.records.revision import Content, ResourceRecord
from calculations.results import Values
from mvportal.accounts.models import User
from mvportal.files.models import StoredFile
from reviews.coverage.archives import read_member
from reviews.coverage.inputs import documents_of, inputs_of
from reviews.coverage.models import Matching
from reviews.double_claims.evidence import basis_of
from submissions import access
from submissions.dossiers import Dossier, once_per_dossier
from submissions.models import Revision

if TYPE_CHECKING:
    from calculations.methods.evidence.ledger import Ledger

KINDS = EVIDENCE | ON_FILE
COLUMNS = ("site", "rights", "rights_on_file", "proof", "proof_on_file")
"""Those that tables show, with named beside on file."""


class Share(NamedTuple):
    resource: ResourceRecord
    mw: float
    """The claim, or the rows' total where that is more."""
    rows: int
    shares: dict[str, float]

    @property
    def percentages(self) -> dict[str, int]:
        """Anything short of all stays under 100."""
        return {kind: int(round(share * 100, 6)) for kind, share in self.shares.items()}


@once_per_dossier
def matching_of(dossier: Dossier) -> Matching | None:
    own = Matching.objects.filter(submission=dossier.submission).select_related("job")
    return own.filter(key=inputs_of(dossier.content).key).first() if own.exists() else None


def shares_in(content: Content, totals: Values) -> list[Share]:
    """For the resources that have rows."""
    found = []
    for resource in content.resources:
        if sums := totals.get(str(resource.id)):
            mw = basis_of(content, resource, sums["kw"] / 1000)
            shares = {kind: sums[f"{kind}_kw"] / 1000 / mw if mw else 0.0 for kind in KINDS}
            found.append(Share(resource, mw, int(sums["rows"]), shares))
    return found


def require_rows(user: User, revision: Revision, resource: int) -> None:
    if not access.sees_files(user, revision) and resource not in access.resources_to_audit(user, revision):
        raise PermissionDenied


@contextmanager
def ledger_in(file: StoredFile) -> Iterator["Ledger"]:
    from calculations.methods.evidence.ledger import Ledger

    with file.open() as stream:
        yield Ledger(stream)


class Rows:
    """A resource's rows, largest first, for a paginator."""

    def __init__(self, matching: Matching, resource: int, lacking: str = "") -> None:
        if not matching.rows:
            raise Http404
        self._file = matching.rows
        with ledger_in(self._file) as ledger:
            self._positions = ledger.positions(resource, lacking)

    def __len__(self) -> int:
        return len(self._positions)

    def __getitem__(self, page: slice) -> list[Values]:
        positions = self._positions[page]
        with ledger_in(self._file) as ledger:
            rows = ledger.rows(positions)
        return [
            row | {"id": position, "rights_files": _names(row["rights_file"]), "proof_files": _names(row["proof_file"])}
            for position, row in zip(positions.tolist(), rows, strict=True)
        ]

    def __iter__(self) -> Iterator[Values]:
        for first in range(0, len(self), 20_000):
            yield from self[first : first + 20_000]

    def paths_at(self, position: int) -> Sequence[str]:
        """Those of the row's rights documents, and then of its proofs."""
        if position not in self._positions:
            raise Http404
        with ledger_in(self._file) as ledger:
            [row] = ledger.rows([position])
        return [*row["rights_file"].splitlines(), *row["proof_file"].splitlines()]


def _names(paths: str) -> list[str]:
    return [path.rpartition("/")[2] for path in paths.splitlines()]


def rows_for(user: User, revision: Revision, resource: int, lacking: str = "") -> Rows:
    matching = matching_of(Dossier.of_revision(revision))
    if not matching or str(resource) not in (matching.totals or {}):
        raise Http404
    require_rows(user, revision, resource)
    return Rows(matching, resource, lacking)


def document_for(user: User, revision: Revision, resource: int, row: int, number: int) -> tuple[IO[bytes] | bytes, str]:
    """A document by the row that names it, so that nobody gets another resource's out of the same archive."""
    paths = rows_for(user, revision, resource).paths_at(row)
    if not 1 <= number <= len(paths):
        raise Http404
    sha256, name, *member = paths[number - 1].split("/", 2)
    file = next(each for each in documents_of(revision.content) if each.sha256 == sha256)
    if member:
        return read_member(file, member[0]), member[0].rpartition("/")[2]
    return StoredFile.objects.get(pk=sha256).open(), name
