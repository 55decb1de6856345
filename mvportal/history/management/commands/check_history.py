from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from calculations.wording import counted
from mvportal import clock
from mvportal.history.checking import check_chains, unguarded_tables
from mvportal.history.models import Event


class Command(BaseCommand):
    help = "Check every chain of the history, the triggers that guard it, and the heads on any receipts."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--receipt", action="append", default=[], metavar="HEAD")

    def handle(self, *, receipt: list[str], **options: Any) -> None:
        checked = list(check_chains())
        broken = {chain: fault for chain, fault in checked if fault}
        faults = [f"The chain {chain} is broken: {fault}." for chain, fault in broken.items()]
        faults += [f"No trigger keeps {table} append-only. Migrating puts them back." for table in unguarded_tables()]
        for head in receipt:
            event = Event.objects.filter(hash=head).first()
            if event is None:
                faults.append(f"The head {head} is in no chain: the history was rewritten, or is another portal's.")
            elif event.chain not in broken:
                when = clock.long_moment(event.at)
                self.stdout.write(f"The head {head} is entry {event.sequence} of {event.chain}, of {when}.")
        for fault in faults:
            self.stdout.write(fault)
        if faults:
            raise CommandError(f"the history has {counted(len(faults), 'fault')}")
        entries = counted(Event.objects.count(), "entry", "entries")
        self.stdout.write(f"The history holds: {entries} in {counted(len(checked), 'chain')}.")
