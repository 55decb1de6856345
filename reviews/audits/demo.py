"""An inspector's work, made up, for the demo's scenarios."""

import csv
import io
import random
from collections.abc import Sequence

from django.core.files.base import ContentFile

from calculations.results import Values
from reviews.audits.models import Audit
from submissions.demo.data import as_csv
from submissions.models import ResultTable


def filled_sheet(audit: Audit, *, least: float = 0.7, most: float = 1.0, faults: Sequence[Values] = ()) -> ContentFile:
    """The audit's field sheet, with a share of each sampled measure's units found. The first rows get the `faults`."""
    with ResultTable.objects.get(calculation=audit.sample_id, name="field_sheet").file.open() as stored:
        rows = list(csv.DictReader(io.StringIO(stored.read().decode(), newline="")))
    for row in rows:
        if row["role"] == "Sample":
            share = random.Random(row["unit"]).uniform(least, most)
            row["found_quantity"] = round(float(row["claimed_quantity"]) * share)
    for row, fault in zip((row for row in rows if row["role"] == "Sample"), faults, strict=False):
        row |= fault
    return ContentFile(as_csv(list(rows[0]), (list(row.values()) for row in rows)), name="field-sheet.csv")
