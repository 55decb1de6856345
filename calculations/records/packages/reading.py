"""A package's records, parsed. Read them only once the signature and the hashes hold."""

from dataclasses import dataclass

from pydantic import RootModel

from calculations.records.history import Entry
from calculations.records.packages import layout
from calculations.records.packages.archive import Archive, Fault, parsed
from calculations.records.packages.layout import CalculationPaths, RevisionPaths
from calculations.records.packages.schema import Annex, Certification, DecisionRecord, Decisions, Link, Manifest
from calculations.records.revision import Content
from calculations.results import Values


@dataclass(frozen=True)
class Filed:
    """One revision."""

    paths: RevisionPaths
    chain: str
    content: Content
    certification: Certification
    decisions: list[DecisionRecord]

    def __str__(self) -> str:
        return f"{self.paths.reference}, revision {self.paths.number}"


class Package:
    def __init__(self, archive: Archive, manifest: Manifest) -> None:
        self.archive, self.manifest = archive, manifest
        self.histories = {chain: self._history(layout.history_path(chain)) for chain in manifest.chains}
        self.revisions = [
            self._filed(RevisionPaths(listing.reference, number), listing.chain)
            for listing in manifest.submissions
            for number in listing.revisions
        ]
        self.annexes = {path: archive.record(path, Annex) for path in map(layout.annex_path, manifest.annexes)}

    def _history(self, path: str) -> list[Link]:
        return [parsed(line, Link, path) for line in self.archive.read(path).splitlines()]

    def _filed(self, paths: RevisionPaths, chain: str) -> Filed:
        return Filed(
            paths,
            chain,
            self.archive.record(paths.content, Content),
            self.archive.record(paths.certification, Certification),
            self.archive.record(paths.decisions, Decisions).root,
        )

    def request_at(self, paths: CalculationPaths) -> Values:
        return self.archive.record(paths.request, RootModel[Values]).root

    def sha256(self, path: str) -> str:
        if path not in self.manifest.members:
            raise Fault(path, "is missing")
        return self.manifest.members[path].sha256

    def entries(self, chain: str) -> list[Entry]:
        """Those that are not sealed."""
        if chain not in self.histories:
            raise Fault(layout.history_path(chain), "is missing")
        return [link.entry for link in self.histories[chain] if isinstance(link.entry, Entry)]
