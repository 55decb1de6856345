"""The `mvportal` command. Exit status: 0 for a result, 1 for refused input or a failed check, 2 for a wrong call.

Each module here with a `register` function adds its subcommands. Django is loaded only by those that need it.
"""

import argparse
import os
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version

from mvportal.cli.support import Failure
from mvportal.garbage import collect_less_often
from mvportal.refusals import Refusal


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="mvportal", description="File, review and audit Measurement & Verification.")
    parser.add_argument("--version", action="version", version=f"mvportal {version('mvportal')}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for found in pkgutil.iter_modules(__path__):
        module = import_module(f"{__name__}.{found.name}")
        if hasattr(module, "register"):
            module.register(commands)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    collect_less_often()
    options = build_parser().parse_args(arguments)
    try:
        return int(options.run(options))
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except Failure as failure:
        print(f"mvportal: {failure}", file=sys.stderr)
        return failure.status
    except Refusal as refusal:
        print(f"mvportal: {refusal}", file=sys.stderr)
        return 1
    except Exception as fault:
        if os.environ.get("MVPORTAL_TRACEBACK"):
            raise
        print(f"mvportal: {type(fault).__name__}: {fault}\nSet MVPORTAL_TRACEBACK=1 to see where.", file=sys.stderr)
        return 1
