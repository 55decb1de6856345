"""`mvportal export-packages`, `mvportal verify` and `mvportal check-history`."""

import re
from argparse import ArgumentTypeError, Namespace
from pathlib import Path
from typing import Any

from mvportal.cli.support import Commands, Failure, set_up_django

_RECEIPT_HELP = "the head of the history on a receipt, which must be in the chain; can be given more than once"


def register(commands: Commands) -> None:
    exporter = commands.add_parser("export-packages", help="write the audit package of every decided submission")
    exporter.add_argument("folder", type=Path, metavar="DIR")
    exporter.add_argument("--resources", action="store_true", help="also write one for each resource's whole life")
    exporter.set_defaults(run=export)

    verifier = commands.add_parser(
        "verify", help="check an audit package, or a year's bundle, and rerun its calculations"
    )
    verifier.add_argument("package", type=Path, metavar="PACKAGE.zip")
    verifier.add_argument("--key", help="the portal's public key: its fingerprint, or a PEM file")
    verifier.add_argument("--receipt", type=_head, action="append", default=[], metavar="HEAD", help=_RECEIPT_HELP)
    verifier.add_argument("--json", action="store_true", help="print the report as JSON")
    verifier.set_defaults(run=verify)

    checker = commands.add_parser("check-history", help="check every chain of the history in the database")
    checker.add_argument("--receipt", type=_head, action="append", default=[], metavar="HEAD", help=_RECEIPT_HELP)
    checker.set_defaults(run=check_history)


def export(options: Namespace) -> int:
    return _manage("export_packages", str(options.folder.absolute()), resources=options.resources)


def check_history(options: Namespace) -> int:
    return _manage("check_history", receipt=options.receipt)


def verify(options: Namespace) -> int:
    from calculations.records.packages import verifying

    key = None if options.key is None else _fingerprint(options.key)
    try:
        report = verifying.verify(options.package, key=key, receipts=options.receipt)
    except OSError as fault:
        raise Failure(f"cannot read {options.package}: {fault.strerror}", status=2) from None
    print(report.model_dump_json(indent=2) if options.json else report.as_text())
    return 0 if report.verified else 1


def _manage(command: str, *arguments: str, **options: Any) -> int:
    """Without migrating, which would put back the triggers whose absence a check should show."""
    from django.core.management import CommandError, call_command
    from django.db import connection

    set_up_django()
    if not connection.introspection.table_names():
        raise Failure("the database is empty; name the portal's with MVPORTAL_DATA or DATABASE_URL")
    try:
        call_command(command, *arguments, **options)
    except CommandError as fault:
        raise Failure(str(fault), status=fault.returncode) from None
    return 0


def _as_hash(text: str) -> str | None:
    """One copied from a PDF may have been broken over two lines."""
    bare = "".join(text.split()).lower()
    return bare if re.fullmatch("[0-9a-f]{64}", bare) else None


def _head(text: str) -> str:
    if head := _as_hash(text):
        return head
    raise ArgumentTypeError("a head is 64 hexadecimal digits")


def _fingerprint(given: str) -> str:
    from calculations.records.packages import keys

    try:
        return _as_hash(given) or keys.fingerprint(keys.from_pem(Path(given).read_bytes()))
    except OSError:
        raise Failure(f"--key {given} is neither a file nor a fingerprint of 64 hexadecimal digits", status=2) from None
    except ValueError as fault:
        raise Failure(f"{given} {fault}", status=2) from None
