"""The differences between two contents: answers, files, resources, calculations and values."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple

from calculations.records.revision import Answer, CalculationRecord, Content, FileRecord
from calculations.records.sources import sources_in
from calculations.rulebooks.kinds import ValueSpec
from calculations.rulebooks.loader import rulebook
from submissions.calculating.inputs import source_path
from submissions.calculating.requests import dotted
from submissions.changes.wording import Passage, passages
from submissions.reading.options import options_in_words


class Change(NamedTuple):
    label: str
    passages: list[Passage]


@dataclass
class Part:
    """A section, a resource or a calculation, with what changed in it."""

    title: str
    status: str = ""
    """`Added` or `Removed`, where that is true of the whole part."""
    changes: list[Change] = field(default_factory=list)
    section: str = ""
    """Its key, if it is a section."""


class ValueChange(NamedTuple):
    resource: str
    spec: ValueSpec
    claimed_before: Decimal | None
    approved_before: Decimal | None
    claimed: Decimal | None

    @property
    def difference(self) -> Decimal:
        """From what was approved, or from the earlier claim where nothing was."""
        before = self.claimed_before if self.approved_before is None else self.approved_before
        return (self.claimed or Decimal(0)) - (before or Decimal(0))


def changed_values(
    before: Content, after: Content, approved: Mapping[tuple[int, str], Decimal | None]
) -> list[ValueChange]:
    """`approved` is by resource id and key. A claim that returns to what a reviewer reduced is a change too."""
    old, new = ({each.id: each.claimed for each in content.resources} for content in (before, after))
    names = {each.id: each.name for each in (*after.resources, *before.resources)}
    values = (
        ValueChange(
            name, spec, old.get(id, {}).get(spec.key), approved.get((id, spec.key)), new.get(id, {}).get(spec.key)
        )
        for id, name in names.items()
        for spec in after.values
        if spec.claimed
    )
    return [value for value in values if value.difference or value.claimed != value.claimed_before]


def changed_parts(before: Content, after: Content) -> list[Part]:
    parts = (*_sections(before, after), *_resources(before, after), *_calculations(before, after))
    return [part for part in parts if part.status or part.changes]


def _sections(before: Content, after: Content) -> Iterator[Part]:
    """A section that the new kind of submission does not ask for was not removed by the provider, and is left out."""
    if before.title != after.title:
        yield Part("Project", changes=[Change("Name", passages(before.title, after.title))])
    old = {section.key: section for section in before.sections}
    for section in after.sections:
        if was := old.get(section.key):
            changes = [*_answers(was.answers, section.answers), *_files(was.files, section.files)]
            yield Part(section.title, changes=changes, section=section.key)
        else:
            yield Part(section.title, "Added", section=section.key)


def _resources(before: Content, after: Content) -> Iterator[Part]:
    old = {resource.id: resource for resource in before.resources}
    for resource in after.resources:
        was, title = old.pop(resource.id, None), f"Resource: {resource.name}"
        yield Part(title, changes=list(_answers(was.answers, resource.answers))) if was else Part(title, "Added")
    yield from (Part(f"Resource: {resource.name}", "Removed") for resource in old.values())


def _calculations(before: Content, after: Content) -> Iterator[Part]:
    names = {each.id: each.name for each in (*before.resources, *after.resources)}
    for was, now in _paired(before.calculations, after.calculations):
        if record := now or was:
            title = f"Calculation: {record.label}" + (f", for {names[record.resource]}" if record.resource else "")
            if was and now:
                offer = rulebook(after.programme).methods.get(now.offer)
                labels = {each.key: each.label for each in offer.inputs if each.is_file} if offer else {}
                changes = [
                    *_answers(was.answers, now.answers),
                    *_files(was.files, now.files),
                    *_uses(was, now, labels),
                    *_reading(was, now),
                ]
                yield Part(title, changes=changes)
            else:
                files = _files(was.files if was else [], now.files if now else [])
                yield Part(title, "Added" if now else "Removed", list(files))


def _paired(
    before: Sequence[CalculationRecord], after: Sequence[CalculationRecord]
) -> list[tuple[CalculationRecord | None, CalculationRecord | None]]:
    """Of several that use one method for one resource, those with the same inputs are paired first."""
    unpaired = list(before)
    partners: dict[int, CalculationRecord] = {}
    for alike in (("offer", "resource", "files", "answers"), ("offer", "resource")):
        for now in (each for each in after if each.analysis not in partners):
            if was := next((old for old in unpaired if all(getattr(old, n) == getattr(now, n) for n in alike)), None):
                partners[now.analysis] = was
                unpaired.remove(was)
    return [*((partners.get(now.analysis), now) for now in after), *((was, None) for was in unpaired)]


def _answers(before: Iterable[Answer], after: Iterable[Answer]) -> Iterator[Change]:
    """What was answered is compared, since the words for a date or a choice can differ from release to release."""
    old = {answer.key: answer for answer in before}
    for answer in after:
        was = old.get(answer.key) or Answer(key=answer.key, label=answer.label, columns=answer.columns)
        if answer.columns:
            yield from _rows(was, answer)
        elif (was.value, was.cited) != (answer.value, answer.cited) and was.text.split() != answer.text.split():
            yield Change(answer.label, passages(was.text, answer.text))


def _rows(before: Answer, after: Answer) -> Iterator[Change]:
    """A row is known by its first cell, and compared in the columns that the table has now."""

    worded_today = {_stored(value): tuple(row) for value, row in zip(after.value or [], after.rows, strict=False)}

    def lines(table: Answer) -> Counter[tuple[str, ...]]:
        named = (dict(zip(table.columns, row, strict=True)) for row in table.rows)
        return Counter(
            worded_today.get(_stored(value)) or tuple(cells.get(column, "") for column in after.columns)
            for value, cells in zip(table.value or [], named, strict=True)
        )

    def spelled(row: tuple[str, ...]) -> str:
        return " · ".join(filter(None, row))

    old, new = lines(before), lines(after)
    gone = list((old - new).elements())
    for row in (new - old).elements():
        if was := next((each for each in gone if each[0] == row[0]), ()):
            gone.remove(was)
        yield Change(after.label, passages(spelled(was), spelled(row)))
    yield from (Change(after.label, passages(spelled(row), "")) for row in gone)


def _stored(row: Mapping[str, Any]) -> str:
    return json.dumps(row, sort_keys=True)


def _files(before: Sequence[FileRecord], after: Sequence[FileRecord]) -> Iterator[Change]:
    gone = [file for file in before if file not in after]
    for file in (file for file in after if file not in before):
        was = next((old for old in gone if file.name == old.name or file.sha256 == old.sha256), None)
        if was is None:
            yield Change("File added", [Passage("added", file.name)])
            continue
        gone.remove(was)
        yield Change("File renamed" if was.sha256 == file.sha256 else "File replaced", passages(was.name, file.name))
    yield from (Change("File removed", [Passage("removed", file.name)]) for file in gone)


def _uses(before: CalculationRecord, after: CalculationRecord, labels: Mapping[str, str]) -> Iterator[Change]:
    """The same files in other places, as when those for before and after are swapped. `labels` are by input."""
    kept = {file.sha256 for file in before.files} & {file.sha256 for file in after.files}

    def used_as(record: CalculationRecord, key: str) -> dict[str, str]:
        paths = {source["path"] for source in sources_in(dotted(record.request or {}, key))}
        return {file.sha256: file.name for file in record.files if source_path(file) in paths and file.sha256 in kept}

    for key, label in labels.items() if before.request and after.request else ():
        was, now = used_as(before, key), used_as(after, key)
        moved = [Passage("removed", name) for each, name in was.items() if each not in now]
        moved += [Passage("added", name) for each, name in now.items() if each not in was]
        if moved:
            yield Change(f"File used for “{label}”", moved)


def _reading(before: CalculationRecord, after: CalculationRecord) -> Iterator[Change]:
    """The same file, read in another unit or time zone, gives other figures."""
    old, new = (
        {source["path"]: "; ".join(options_in_words(source)) for source in sources_in(each.request)}
        for each in (before, after)
    )
    for file in after.files:
        was, now = (options.get(f"../{file.path}") for options in (old, new))
        if was is not None and now is not None and was != now:
            yield Change(f"How {file.name} is read", passages(was, now))
