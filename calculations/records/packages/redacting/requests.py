"""A request with redacted copies in place of its files."""

import hashlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from calculations.findings import InputRefused
from calculations.readers.sources import Source
from calculations.records.canonical import canonical
from calculations.records.packages import layout
from calculations.records.packages.archive import Archive
from calculations.records.packages.redacting.readings import redact_meters, redact_weather
from calculations.records.packages.redacting.tables import NotRedacted, redact_measures, redact_table
from calculations.records.packages.redacting.tokens import Tokens
from calculations.records.revision import FileRecord
from calculations.results import Values
from calculations.rulebooks.schema import Rulebook
from calculations.run import Run

_AS_THEY_ARE = ("method", "programme", "valuation", "rule_parameters", "timezone", "seed")
"""The portal's and the operator's own words, and the seed of an audit's draw."""
_FREE_TEXT = ("mapping_name", "ignored")


@dataclass
class Requests:
    """The originals are unpacked into `originals`, and the copies are written to `copies`."""

    archive: Archive
    tokens: Tokens
    book: Rulebook
    originals: Path
    copies: Path
    _made: dict[str, tuple[FileRecord, Values]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for folder in (self.originals, self.copies):
            (folder / layout.CALCULATIONS).mkdir(parents=True)
        asked = (question for offer in self.book.methods.values() for question in offer.inputs if question.is_file)
        self._types = {question.key.rpartition(".")[2]: question.type for question in asked}

    def redacted(self, request: Values) -> tuple[Values, list[FileRecord]]:
        """Raises `NotRedacted`. The files come first, since they show which numbers are names."""
        files: list[FileRecord] = []
        is_audit = str(request["method"]).startswith("audit.")
        self._walk(request, "", is_audit, files, words=False)
        return self._walk(request, "", is_audit, [], words=True), list(dict.fromkeys(files))

    def _walk(self, value: Any, name: str, is_audit: bool, files: list[FileRecord], *, words: bool) -> Any:
        if isinstance(value, list):
            return [self._walk(item, name, is_audit, files, words=words) for item in value]
        if (path := value.get("path") if isinstance(value, dict) else value) and str(path).startswith("../files/"):
            source = value if isinstance(value, dict) else {"path": value}
            file, options = self._copy(source, "table_file" if is_audit else self._types.get(name, "table_file"))
            files.append(file)
            return {"path": f"../{file.path}", **options}
        if not isinstance(value, dict):
            if name == "file" and isinstance(value, str):
                return self.tokens.token(value)
            return value if name in _AS_THEY_ARE or not words else self.tokens.within(value)
        keys = self.tokens.within(dict.fromkeys(value)) if words else value
        return {
            key: item if own == "rule_parameters" else self._walk(item, own, is_audit, files, words=words)
            for key, (own, item) in zip(keys, value.items(), strict=False)
        }

    def _copy(self, given: Values, file_type: str) -> tuple[FileRecord, Values]:
        if (key := canonical([given, file_type])) not in self._made:
            self.archive.unpack(given["path"].removeprefix("../"), self.originals)
            draft = self.copies / "draft.csv"
            try:
                options = self._write(draft, Source.model_validate(given), file_type)
            except InputRefused:
                raise NotRedacted("a file cannot be read by itself") from None
            with draft.open("rb") as stream:
                sha256 = hashlib.file_digest(stream, "sha256").hexdigest()
            name = f"{file_type.removesuffix('_file')}-{sha256[:8]}.csv"
            file = FileRecord(name=name, sha256=sha256, size=draft.stat().st_size)
            (self.copies / file.path).parent.mkdir(parents=True, exist_ok=True)
            draft.replace(self.copies / file.path)
            self._made[key] = file, {name: each for name, each in options.items() if name not in _FREE_TEXT}
        return self._made[key]

    def _write(self, draft: Path, source: Source, file_type: str) -> Values:
        run = Run(self.originals / layout.CALCULATIONS, self.originals)
        with draft.open("w", encoding="utf-8", newline="") as target:
            if file_type == "meter_file":
                return redact_meters(target, source, self.tokens, run)
            if file_type == "weather_file":
                return redact_weather(target, source, self.tokens, run)
            if file_type == "logger_file":
                raise NotRedacted("loggers' files cannot be redacted")
            if file_type == "measures_file":
                options = redact_measures(target, source, self.tokens, self.book, run)
            else:
                options = redact_table(target, source, self.tokens, run)
        return options | ({"meter_id": self.tokens.token(source.meter_id)} if source.meter_id else {})
