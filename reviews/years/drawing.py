"""Drawing a year's sample, in a worker: first a resource by its watts in force, then a row by its claimed watts."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from fractions import Fraction

import numpy as np
from django.db import transaction

from calculations.methods.audit.field_sheet import check_code
from calculations.methods.audit.names import YEAR_COLUMNS
from calculations.results import Values
from calculations.run import Progress
from calculations.sampling.proportional import located, points
from mvportal.files.models import StoredFile
from mvportal.files.services import store
from reviews.coverage.selectors import ledger_in
from reviews.years.exports import as_csv
from reviews.years.models import Sample
from submissions.models import Submission


def make_sheet(sample: Sample, progress: Progress) -> None:
    within = defaultdict(list)
    for at, share in located([line["watts"] for line in sample.frame], list(points(sample.seed, sample.draws))):
        within[at].append(share)
    rows: list[Values] = []
    for done, (at, shares) in enumerate(sorted(within.items())):
        progress(done / len(within), "Drawing the rows")
        rows += (row | {"line": at} for row in _rows(sample.frame[at], shares))
    for number, row in enumerate(rows, start=1):
        row |= {"unit": f"S{number}", "check": check_code(sample.seed, f"S{number}")}
    table = as_csv(YEAR_COLUMNS, ([row.get(name, "") for name in YEAR_COLUMNS] for row in rows))
    sheet = store(table.removeprefix(b"\xef\xbb\xbf"))
    drawn = [{name: row[name] for name in ("unit", "draws", "in_service", "line")} for row in rows]
    with transaction.atomic():
        Sample.objects.filter(pk=sample.pk).update(drawn=drawn, sheet=sheet)
        sample.submissions.set(Submission.objects.filter(reference__in={row["submission"] for row in rows}))


def _rows(line: Values, shares: list[Fraction]) -> Iterator[Values]:
    with ledger_in(StoredFile.objects.get(pk=line["rows"])) as ledger:
        positions = ledger.positions(line["resource"])
        watts = np.ceil((ledger.kilowatts(positions) * 1000).round(6)).clip(min=0)
        times = Counter(at for at, _ in located(np.nan_to_num(watts).astype(np.int64).tolist(), shares))
        rows = ledger.rows(positions[sorted(times)])
    for at, row in zip(sorted(times), rows, strict=True):
        rate = row["in_service_rate"]
        yield row | {
            "draws": times[at],
            "provider": line["provider"],
            "resource": line["name"],
            "submission": line["reference"],
            "claimed_quantity": row["quantity"],
            "claimed_kw": row["kw"],
            "in_service": row["quantity"] * (1 if rate is None or math.isnan(rate) else rate),
        }
