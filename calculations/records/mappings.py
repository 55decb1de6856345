"""A saved mapping as a file: how one provider's tracker is read."""

from collections.abc import Iterable, Sequence
from typing import Literal

from pydantic import BaseModel, ConfigDict, ValidationError, field_validator

from calculations.readers.sources import Source
from calculations.results import Values
from calculations.wording import reason_in

MAPPED = ("columns", "constants", "ignored", "saved_per", "saved_as")
"""The keys of a source that say what a table's columns mean."""
KEPT = (*MAPPED, "header_row", "date_order", "decimal")
"""Those that hold for a tracker's next export too."""
_SHARED_HEADINGS = 0.8


class SavedMappingFile(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    format: Literal[1] = 1
    name: str
    headings: list[str] = []
    """All those of the table that it was made for."""
    options: Values
    """Keys of a source."""

    @field_validator("options")
    @classmethod
    def _only_kept_keys(cls, options: Values) -> Values:
        if others := [name for name in options if name not in KEPT]:
            raise ValueError(f"a mapping has no {others[0]!r}; it may have {', '.join(KEPT)}")
        try:
            source = Source(path="", **options)
        except ValidationError as faults:
            raise ValueError(f"{faults.errors()[0]['loc'][0]}: {reason_in(faults.errors()[0])}") from None
        return source.model_dump(mode="json", include=set(KEPT), exclude_defaults=True)

    def applied_to(self, options: Values) -> Values:
        """A source's keys, with this mapping in place of any that it had."""
        others = {name: value for name, value in options.items() if name not in MAPPED}
        return self.options | others | {"mapping_name": self.name}

    def likeness(self, headings: Sequence[str]) -> float:
        """The share of headings that the two tables have in common; 0 unless this mapping fits the other."""
        theirs, used = _keys(headings), _keys(self.options.get("columns", {}).values())
        ours = _keys(self.headings) | used
        share = len(ours & theirs) / max(len(ours | theirs), 1)
        return share if used <= theirs and share >= _SHARED_HEADINGS else 0


def _keys(headings: Iterable[str]) -> set[str]:
    return {"".join(filter(str.isalnum, heading.casefold())) for heading in headings} - {""}
