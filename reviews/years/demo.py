"""An inspector's work on a year's sample, made up."""

import csv
import io
from collections.abc import Callable

from django.core.files.base import ContentFile

from calculations.results import Values
from reviews.years.models import Sample
from submissions.demo.data import as_csv


def filled_sheet(sample: Sample, fault: Callable[[Values], Values] = lambda row: {}) -> ContentFile:
    """Each row is as claimed, but for what `fault` gives it."""
    with Sample.objects.exclude(sheet=None).get(pk=sample.pk).sheet.open() as stored:  # type: ignore[union-attr]
        rows = list(csv.DictReader(io.StringIO(stored.read().decode(), newline="")))
    passed = {"contract_seen": "Yes", "proof_seen": "Yes"}
    filled = [row | passed | {"found_quantity": row["claimed_quantity"]} | fault(row) for row in rows]
    return ContentFile(as_csv(list(rows[0]), (list(row.values()) for row in filled)), name="field-sheet.csv")
