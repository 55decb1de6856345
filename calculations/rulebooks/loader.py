"""Reads the rulebooks that ship with the package, and those in an added program's `rulebooks` folder."""

from functools import cache
from pathlib import Path
from typing import Any

import yaml

from calculations.added import added_programmes, folder_of
from calculations.rulebooks.schema import Rulebook

_HOME = Path(__file__).parent
_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def programme_keys() -> list[str]:
    return sorted(_folders())


@cache
def _folders() -> dict[str, Path]:
    homes = [_HOME, *(folder_of(package) / "rulebooks" for package in added_programmes())]
    return {path.parent.name: path.parent for home in homes for path in home.glob("*/rules.yaml")}


@cache
def rulebooks() -> dict[str, Rulebook]:
    return {key: rulebook(key) for key in programme_keys()}


@cache
def rulebook(key: str) -> Rulebook:
    if key not in programme_keys():
        raise ValueError(f"there is no program {key!r}; choose from {', '.join(programme_keys())}")
    folder = _folders()[key]
    book = {"key": key, **_read(folder / "rules.yaml")}
    if other := book.pop("zones_from", None):
        book |= {"zones": rulebook(other).zones, "areas": rulebook(other).areas}
    if (folder / "cues.yaml").exists():
        book["cues"] = _read(folder / "cues.yaml")
    for part in ("parameters", "methods"):
        for path in sorted(folder.glob(f"{part}/*.yaml")):
            book[part] = book.get(part, {}) | _read(path)
    shared = _read(_HOME / "shared" / "plausibility.yaml")
    book["parameters"] = book.get("parameters", {}) | shared | book.get("parameters", {})
    sections = {path.stem: _read(path) for path in folder.glob("sections/*.yaml")}
    kinds = {path.stem: {"key": path.stem, **_read(path)} for path in folder.glob("kinds/*.yaml")}
    book["kinds"] = {
        key: _with_sections(_inherited(kind, kinds), sections)
        for key, kind in sorted(kinds.items(), key=lambda item: item[1].get("order", 0))
    }
    return Rulebook.model_validate(book)


def _inherited(kind: dict[str, Any], kinds: dict[str, dict[str, Any]]) -> dict[str, Any]:
    """A kind that is `like` another has all of that one's entries which it does not give itself."""
    own = {name: entry for name, entry in kind.items() if name != "like"}
    return _inherited(kinds[kind["like"]], kinds) | own if "like" in kind else own


def _with_sections(kind: dict[str, Any], shared: dict[str, list[Any]]) -> dict[str, Any]:
    """In a kind's list of sections, a name stands for all those in `sections/NAME.yaml`."""
    groups = [shared[entry] if isinstance(entry, str) else [entry] for entry in kind.get("sections", [])]
    return kind | {"sections": [section for group in groups for section in group]}


def _read(path: Path) -> Any:
    return yaml.load(path.read_text(encoding="utf-8"), Loader=_Loader)
