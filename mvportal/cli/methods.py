"""`mvportal methods`: look up what `calc` can run."""

import json
import textwrap
from argparse import Namespace
from collections.abc import Iterator

from mvportal.cli.support import Commands, Failure

_WIDTH = 110


def register(commands: Commands) -> None:
    parser = commands.add_parser("methods", help="list the methods, or show one's inputs and values with an example")
    parser.add_argument("name", nargs="?", metavar="NAME", help="a method, such as regression")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    from calculations.methods import method_names
    from calculations.methods.catalog import described
    from calculations.request_faults import no_such

    if options.name is None:
        print(*_columns([(name, described(name).about) for name in method_names()]), sep="\n")
    elif options.name in method_names():
        print(*_page(options.name), sep="\n")
    else:
        raise Failure(no_such("method", options.name, method_names()), status=2)
    return 0


def _page(name: str) -> Iterator[str]:
    from calculations.methods.catalog import described, inputs_of

    method, inputs = described(name), inputs_of(name)
    yield f"{name}: {method.about}"
    for title, required in (("Required inputs", True), ("Optional inputs", False)):
        chosen = [each for each in inputs if each.required is required]
        if chosen:
            yield f"\n{title}"
            yield from _columns([(each.name, each.takes + (each.default and f" ({each.default})")) for each in chosen])
    for title, names in (("Values", method.values), ("Tables", method.tables)):
        if names:
            yield f"\n{title}"
            yield textwrap.fill(", ".join(names), _WIDTH, initial_indent="  ", subsequent_indent="  ")
    yield "\nExample request"
    yield json.dumps(method.example, indent=2)


def _columns(rows: list[tuple[str, str]]) -> Iterator[str]:
    width = max(len(name) for name, _ in rows)
    for name, text in rows:
        yield textwrap.fill(
            text or "-", _WIDTH, initial_indent=f"  {name:<{width}}  ", subsequent_indent=" " * (width + 4)
        )
