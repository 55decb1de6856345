"""Where each thing stands in a package. An upload's place is `FileRecord.path`."""

from typing import NamedTuple

MANIFEST = "manifest.json"
SIGNATURE = "manifest.sig"
PUBLIC_KEY = "public-key.pem"
INDEX = "index.html"
STYLESHEET = "index.css"
REGISTER = "decisions.csv"
"""In a bundle."""
CALCULATIONS = "calculations"
"""Requests stand directly in this folder, so that their paths lead to `../files` as they did in the portal."""


class RevisionPaths(NamedTuple):
    reference: str
    number: int

    @property
    def folder(self) -> str:
        return f"submissions/{self.reference}/r{self.number}"

    @property
    def content(self) -> str:
        return f"{self.folder}/content.json"

    @property
    def certification(self) -> str:
        return f"{self.folder}/certification.json"

    @property
    def decisions(self) -> str:
        return f"{self.folder}/decisions.json"

    def scenario(self, ordinal: int) -> str:
        """The one that the revision's first, or a later, decision adopted."""
        return f"{self.folder}/scenario-{ordinal}.json"

    def document(self, name: str) -> str:
        return f"{self.folder}/{name}"

    def valuation(self, resource: int) -> "CalculationPaths":
        return CalculationPaths(f"{self.reference}-r{self.number}-resource-{resource}")


class CalculationPaths(NamedTuple):
    name: int | str

    @property
    def request(self) -> str:
        return f"{CALCULATIONS}/{self.name}.request.json"

    @property
    def result(self) -> str:
        return f"{CALCULATIONS}/{self.name}.result.json"

    def table(self, name: str) -> str:
        return f"{CALCULATIONS}/{self.name}.tables/{name}.csv"


def bundled_path(reference: str) -> str:
    return f"packages/{reference}.zip"


def history_path(chain: str) -> str:
    return f"history/{chain.replace(':', '-')}.jsonl"


def annex_path(name: str) -> str:
    return f"annexes/{name}.json"


def is_safe(path: str) -> bool:
    """Whether the name stays inside the folder that it is unpacked in, on any system, and prints as it is."""
    parts = path.split("/")
    return path.isprintable() and not set(path) & set("\\:") and all(part.strip(". ") for part in parts)
