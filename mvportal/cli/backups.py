"""`mvportal backup` and `mvportal restore`."""

import sys
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from calculations.wording import counted
from mvportal.cli.support import Commands, Failure, set_up_django, sole_use_of_data

if TYPE_CHECKING:
    from mvportal.operations.backups.format import Index


def register(commands: Commands) -> None:
    writer = commands.add_parser("backup", help="write the database and the stored files to one file")
    writer.add_argument("file", type=Path, metavar="FILE")
    writer.set_defaults(run=backup)
    reader = commands.add_parser("restore", help="restore a backup, into SQLite or PostgreSQL")
    reader.add_argument("file", type=Path, metavar="FILE")
    reader.add_argument("--replace", action="store_true", help="overwrite the data that this portal holds")
    reader.set_defaults(run=restore)


def backup(options: Namespace) -> int:
    if not options.file.parent.is_dir():
        raise Failure(f"there is no folder {options.file.parent}", status=2)
    set_up_django()
    from mvportal.operations.backups.writing import write_backup

    print(f"Backed up {_size_of(write_backup(options.file))} to {options.file}.")
    return 0


def restore(options: Namespace) -> int:
    if not options.file.is_file():
        raise Failure(f"there is no file {options.file}", status=2)
    set_up_django()
    from mvportal.clock import long_moment
    from mvportal.operations.backups.restoring import restore_backup

    with sole_use_of_data():
        index, warnings = restore_backup(options.file, replace=options.replace)
    print(f"Restored {_size_of(index)}, as they were on {long_moment(index.made_at)}.")
    for warning in warnings:
        print(f"mvportal: {warning}", file=sys.stderr)
    return 0


def _size_of(index: "Index") -> str:
    return (
        f"{counted(sum(table.rows for table in index.tables.values()), 'row')} and {counted(len(index.files), 'file')}"
    )
