"""Write `docs/reference` from the code. Run it after a change to a command, parameter, method, column or finding."""

import argparse
import ast
import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from calculations.methods import method_names
from calculations.methods.catalog import described, inputs_of
from calculations.readers.measures.columns import COLUMNS
from calculations.rulebooks.loader import rulebooks
from calculations.rulebooks.parameters import Parameter
from mvportal.cli import build_parser

ROOT = Path(__file__).parents[1]
FOLDER = ROOT / "docs" / "reference"
_SEVERITIES = ("error", "warning", "note")
_LONGEST_VALUE = 60


def _table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    cells = ([" ".join(str(cell).split()).replace("|", "\\|") for cell in row] for row in (headings, *rows))
    head, *body = (f"| {' | '.join(row)} |" for row in cells)
    return "\n".join([head, "|---" * len(headings) + "|", *body])


def _coded(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def commands() -> Iterator[str]:
    yield "Each exits with 0 for a result, 1 for refused input or a failed check, and 2 for a wrong call."
    (every,) = (action for action in build_parser()._actions if isinstance(action, argparse._SubParsersAction))
    for command in sorted(every._choices_actions, key=lambda each: each.dest):
        parser = every.choices[command.dest]
        yield f"## {command.dest}"
        yield f"`{' '.join(parser.format_usage().split()[1:]).replace(' [-h]', '')}`: {command.help}."
        told = [each for each in parser._actions[1:] if each.help and each.help != argparse.SUPPRESS]
        if told:
            rows = [
                (_coded(each.option_strings or [str(each.metavar)]), (each.help or "") % vars(each)) for each in told
            ]
            yield _table(("Argument", "Meaning"), rows)


def parameters() -> Iterator[str]:
    yield (
        "The operator can put its own value in place of any of these. One that is *unconfirmed* comes from no document "
        "that we could open."
    )
    for book in rulebooks().values():
        yield f"## {book.name}"
        rows = [
            (f"`{name}`", each.label, _values(each), each.rule + (" *unconfirmed*" if each.unconfirmed else ""))
            for name, each in book.parameters.items()
        ]
        yield _table(("Name", "Meaning", "Value", "Source"), rows)


def _values(parameter: Parameter) -> str:
    def shown(value: Any) -> str:
        if value is None:
            return "The operator enters it"
        text = value if isinstance(value, str) else json.dumps(value, default=str, ensure_ascii=False)
        return f"`{text}`" if len(text) <= _LONGEST_VALUE else "See the set-up pages"

    later = (f"from {year}: {shown(value)}" for year, value in parameter.since.items())
    return "; ".join([shown(parameter.value), *later])


def methods() -> Iterator[str]:
    yield "`mvportal methods NAME` adds an example. A *source* is [a file](../files/tables.md#source-options)."
    for name in method_names():
        method = described(name)
        yield f"## {name}"
        yield method.about
        rows = [
            (f"`{each.name}`", each.takes, "Required" if each.required else each.default) for each in inputs_of(name)
        ]
        yield _table(("Input", "Takes", "When absent"), rows)
        gives = (("Values", method.values), ("Tables", method.tables))
        yield from (f"{title}: {_coded(names)}." for title, names in gives if names)


def columns() -> Iterator[str]:
    yield "The columns of a [table of measures](../methods/stipulated.md). A tracker's headings are mapped to these."
    rows = [
        (f"`{each.name}`", each.label, ", ".join(each.choices) or each.kind, each.help) for each in COLUMNS.values()
    ]
    yield _table(("Name", "Heading", "Holds", "Meaning"), rows)


def findings() -> Iterator[str]:
    yield (
        "A program can branch on a finding's `code`, while its message may be reworded. An error stops a result or a "
        "filing, a warning is for the reviewer to weigh, and a note says what was assumed. A few codes that are put "
        "together as the check runs are not listed."
    )
    found: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for package in ("calculations", "submissions", "reviews", "programmes"):
        for path in (ROOT / package).rglob("*.py"):
            subject = ".".join(path.relative_to(ROOT).parent.parts[: 3 if package == "calculations" else 2])
            for severity, code in _findings_in(path.read_text(encoding="utf-8")):
                found[subject][severity].add(code)
    rows = [(f"`{name}`", *(_coded(sorted(found[name][each])) for each in _SEVERITIES)) for name in sorted(found)]
    yield _table(("Found by", "Errors", "Warnings", "Notes"), rows)


def _findings_in(source: str) -> Iterator[tuple[str, str]]:
    if not any(word in source for word in ("findings", "fault")):
        return
    for call in ast.walk(ast.parse(source)):
        match call:
            case ast.Call(func=ast.Name(id=severity), args=[ast.Constant(value=str(code)), *_]):
                if severity in _SEVERITIES:
                    yield severity, code
            case ast.Call(func=ast.Attribute(attr="fault" | "refusal"), args=[ast.Constant(value=str(code)), *_]):
                given = (ast.unparse(each.value) for each in call.keywords if each.arg == "severity")
                severity = next(given, "error").removeprefix("Severity.").lower()
                yield severity if severity in _SEVERITIES else "warning", code


_PAGES: dict[str, tuple[str, Callable[[], Iterator[str]]]] = {
    "commands": ("Commands", commands),
    "parameters": ("Parameters", parameters),
    "methods": ("Methods' inputs and values", methods),
    "columns": ("Columns of measures", columns),
    "findings": ("Finding codes", findings),
}


def pages() -> dict[Path, str]:
    made = "<!-- Written by scripts/reference.py. -->"
    return {
        FOLDER / f"{name}.md": "\n\n".join([f"# {title}", made, *parts()]) + "\n"
        for name, (title, parts) in _PAGES.items()
    }


if __name__ == "__main__":
    for page, text in pages().items():
        page.write_text(text, encoding="utf-8")
