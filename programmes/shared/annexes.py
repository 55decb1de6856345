"""Records that follow a revision into its audit package."""

from calculations.records.canonical import canonical, digest
from calculations.records.packages.schema import Annex


def sealed(annex: Annex) -> tuple[str, str]:
    """Its text, to keep, and the hash that goes into its history."""
    text = canonical(annex.model_dump(mode="json"))
    return text, digest(text)
