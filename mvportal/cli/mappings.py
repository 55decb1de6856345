"""`--mapping`: a mapping that was downloaded from the portal, for a request's tables of measures."""

from pathlib import Path
from typing import Any

from mvportal.cli.support import Failure


def with_mapping(request: Any, path: Path) -> Any:
    """What a source says itself goes before the mapping."""
    from pydantic import ValidationError

    from calculations.records.mappings import SavedMappingFile
    from calculations.wording import reason_in

    try:
        mapping = SavedMappingFile.model_validate_json(path.read_bytes())
    except OSError as fault:
        raise Failure(f"cannot read {path}: {fault.strerror}", status=2) from None
    except ValidationError as faults:
        first = faults.errors()[0]
        place = ".".join(map(str, first["loc"]))
        raise Failure(f"{path} is not a saved mapping: {place} {reason_in(first)}", status=2) from None
    if not isinstance(request, dict) or "measures" not in request:
        raise Failure("--mapping: the request has no measures to map", status=2)
    given = request["measures"]
    sources = [
        {"path": each} if isinstance(each, str) else each for each in (given if isinstance(given, list) else [given])
    ]
    return request | {"measures": [_under(each, mapping.applied_to({})) for each in sources]}


def _under(own: Any, saved: Any) -> Any:
    if not (isinstance(own, dict) and isinstance(saved, dict)):
        return own
    return saved | {name: _under(value, saved.get(name)) for name, value in own.items()}
