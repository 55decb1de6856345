"""The checklist as a reviewer reads it: group by group, open wherever there is something new to read."""

from typing import NamedTuple

from calculations.records.revision import SectionRecord
from reviews.checklist import VALUES, marks_of, parts_of
from reviews.models import Mark
from submissions.changes.covers import Cover, covers_of
from submissions.dossiers import Dossier
from submissions.models import Revision


class Part(NamedTuple):
    key: str
    title: str
    section: SectionRecord | None
    """None for the values."""
    mark: Mark | None
    changed: bool | None
    """None where nothing earlier is there to compare it with."""
    is_open: bool


class Group(NamedTuple):
    title: str
    parts: list[Part]

    @property
    def unmarked(self) -> list[Part]:
        return [part for part in self.parts if not part.mark]


def groups_of(dossier: Dossier, revision: Revision) -> list[Group]:
    marks, sections = marks_of(revision), {section.key: section for section in dossier.content.sections}
    cover = next((each for each in covers_of(dossier) if each.decision), None)
    groups: dict[str, list[Part]] = {}
    for key, title in parts_of(dossier.content).items():
        section, mark = sections.get(key), marks.get(key)
        changed = _has_changed(cover, section) if cover else None
        to_read = not mark and (changed is not False or not _was_accepted(cover, key))
        is_open = dossier.submission.is_in_review and to_read
        groups.setdefault(section.group if section else "Values", []).append(
            Part(key, title, section, mark, changed, is_open)
        )
    return [Group(title, parts) for title, parts in groups.items()]


def _has_changed(cover: Cover, section: SectionRecord | None) -> bool:
    if section:
        return any(part.section == section.key for part in cover.parts)
    return bool(cover.values) or any(not part.section for part in cover.parts)


def _was_accepted(cover: Cover | None, key: str) -> bool:
    """A denial may have stopped at its first fault, so only an approval vouches for a part. Values are always read."""
    return bool(key != VALUES and cover and cover.decision and cover.decision.approves)
