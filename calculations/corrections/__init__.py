"""What the engine once got wrong. Each YAML file here lists the corrections of one subject.

A change that gives another figure, or a refusal, for the same request must be listed. Otherwise the audit packages
that it touches look as if they had been tampered with.
"""

from functools import cache
from pathlib import Path
from typing import Self

import yaml
from pydantic import BaseModel, ConfigDict, Field, model_validator

from calculations.corrections.files import FileKind, files_read
from calculations.results import Values

RELEASES = {"1": "89eef69"}
"""The last release that had each earlier engine."""


class Correction(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    version: str = Field(pattern=r"^[1-9]\d*$")
    """The first engine that has it right."""
    methods: tuple[str, ...] = ()
    reads: tuple[FileKind, ...] = ()
    """It also covers each request that names such a file, whatever its method."""
    wrong: str = Field(min_length=1)

    @model_validator(mode="after")
    def _covers_something(self) -> Self:
        if not self.methods and not self.reads:
            raise ValueError("give `methods` or `reads`")
        return self

    def came_after(self, engine_version: str) -> bool:
        return engine_version in map(str, range(1, int(self.version)))


@cache
def corrections() -> tuple[Correction, ...]:
    files = sorted(Path(__file__).parent.glob("*.yaml"))
    entries = (entry for file in files for entry in yaml.safe_load(file.read_text(encoding="utf-8")) or ())
    return tuple(sorted(map(Correction.model_validate, entries), key=lambda each: int(each.version)))


def corrections_since(engine_version: str, request: Values) -> list[Correction]:
    """Those that can explain why this request has another result today than that engine gave it."""
    later = [each for each in corrections() if each.came_after(engine_version)]
    if request.get("method") == "scenario" and isinstance(request.get("request"), dict):
        own = [each for each in later if "scenario" in each.methods]
        return list(dict.fromkeys([*own, *corrections_since(engine_version, request["request"])]))
    read = files_read(request) if later else set()
    run = (request.get("method"), request.get("valuation"))  # An audit's method runs the valuation that it names.
    return [each for each in later if any(name in each.methods for name in run) or read.intersection(each.reads)]
