"""`mvportal calc`: run a request with no database or server."""

import json
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mvportal.cli.mappings import with_mapping
from mvportal.cli.support import Commands, Failure

if TYPE_CHECKING:
    from calculations.results import Result


def register(commands: Commands) -> None:
    parser = commands.add_parser("calc", help="run a calculation request and show its steps")
    parser.add_argument("request", type=Path, metavar="REQUEST.json")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument("--out", type=Path, metavar="DIR", help="write the result's tables here, as CSV")
    parser.add_argument("--mapping", type=Path, metavar="MAPPING.json", help="read the measures with a saved mapping")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    from calculations.findings import error
    from calculations.results import Result

    try:
        request = json.loads(options.request.read_bytes(), object_pairs_hook=_without_repeats)
    except OSError as fault:
        raise Failure(f"cannot read {options.request}: {fault.strerror}", status=2) from None
    except (ValueError, RecursionError) as fault:
        finding = error("bad_request", f"The request is not valid JSON: {fault}.", where=options.request.name)
        return show(Result(method="", findings=[finding]), as_json=options.json)
    if mapping := getattr(options, "mapping", None):
        request = with_mapping(request, mapping)
    result = calculate_within_budget(request, options.request.parent)
    if options.out:
        _write_tables(result, options.out)
    return show(result, as_json=options.json)


def calculate_within_budget(request: object, folder: Path | None = None) -> "Result":
    from calculations.engine import calculate
    from calculations.memory import budget, budget_mb

    with budget(budget_mb()):
        return calculate(request, folder)


def show(result: "Result", *, as_json: bool) -> int:
    from calculations.text import as_text

    print(json.dumps(result.model_dump(mode="json"), indent=2) if as_json else as_text(result))
    return 1 if result.refused else 0


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    names = [name for name, _ in pairs]
    if repeated := [name for name in set(names) if names.count(name) > 1]:
        raise ValueError(f"{repeated[0]!r} is given twice")
    return dict(pairs)


def _write_tables(result: "Result", folder: Path) -> None:
    from calculations.spreadsheets import write_table

    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, table in result.tables.items():
            with (folder / f"{name}.csv").open("w", encoding="utf-8-sig", newline="") as target:
                write_table(target, table)
    except OSError as fault:
        raise Failure(f"cannot write to {folder}: {fault.strerror}") from None
