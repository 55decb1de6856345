from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from calculations.wording import counted
from mvportal.jobs.types import JobFailed
from reviews.packages.exporting import decided_subjects, export
from reviews.packages.scopes import file_name
from reviews.packages.signing import fingerprint


class Command(BaseCommand):
    help = "Write the audit package of every decided submission, one ZIP each."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", type=Path)
        parser.add_argument("--resources", action="store_true", help="also write one for each resource's whole life")

    def handle(self, *, folder: Path, resources: bool, **options: Any) -> None:
        subjects, failed = decided_subjects(resources=resources), 0
        try:
            folder.mkdir(parents=True, exist_ok=True)
            for subject in subjects:
                try:
                    self.stdout.write(str(export(subject, folder)))
                except JobFailed as failure:
                    failed += 1
                    self.stderr.write(f"{file_name(subject)} was not written: {failure}")
        except OSError as fault:
            raise CommandError(f"cannot write to {folder}: {fault.strerror or fault}") from None
        if failed:
            raise CommandError(f"{failed} of {counted(len(subjects), 'package')} could not be written")
        self.stdout.write(f"Wrote {counted(len(subjects), 'package')}, signed with the key {fingerprint()}.")
