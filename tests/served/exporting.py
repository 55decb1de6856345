"""Exports a portal's packages under other parameters, and leaves its database as it was.

`python -m tests.served.exporting FOLDER` ends by printing the number of decided submissions and the key's fingerprint.
"""

import sys

from mvportal.cli.support import set_up_django
from mvportal.garbage import collect_less_often


def export(folder):
    from django.core.management import call_command
    from django.db import transaction

    from calculations.rulebooks.loader import rulebooks
    from mvportal.market.models import ParameterValue
    from reviews.packages.signing import fingerprint
    from submissions.models import Submission
    from tests.reviews.packages.support import quick_pdfs

    with transaction.atomic(), quick_pdfs():
        ParameterValue.objects.all().delete()
        ParameterValue.objects.bulk_create(
            ParameterValue(programme=key, name=name, value=parameter.value / 2)
            for key, book in rulebooks().items()
            for name, parameter in book.parameters.items()
            if parameter.type == "fraction" and parameter.value
        )
        call_command("export_packages", folder)
        sys.stdout.write(f"{Submission.objects.filter(decision__isnull=False).count()}\n{fingerprint()}\n")
        transaction.set_rollback(True)


if __name__ == "__main__":
    collect_less_often()
    set_up_django()
    export(sys.argv[1])
