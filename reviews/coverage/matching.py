"""Matching a filing's rows to its documents, in a worker."""

from collections.abc import Iterator
from tempfile import TemporaryFile

import pandas as pd
from django.core.files import File

from calculations.engine import plain
from calculations.matching.tables import read_stored
from calculations.methods.evidence.documents import OnFile
from calculations.methods.evidence.ledger import write_ledger
from mvportal.files.models import StoredFile
from mvportal.files.services import store
from reviews.coverage.archives import DAMAGE, paths_in
from reviews.coverage.inputs import Inputs
from reviews.coverage.models import Matching

_MOST_NAMED = 50


def work_out(matching: Matching) -> None:
    inputs, paths, unreadable = Inputs.model_validate(matching.inputs), list[str](), []
    for file in inputs.documents:
        try:
            paths += paths_in(file)
        except DAMAGE:
            unreadable.append(file.name)
    with TemporaryFile() as target:
        totals, used = write_ledger(target, _pieces(inputs), OnFile(paths))
        target.flush()
        rows = store(File(target, name="rows.parquet")) if totals else None
    unmatched = [path.partition("/")[2] for path in paths if path not in used]
    Matching.objects.filter(pk=matching.pk).update(
        totals=plain(totals),
        rows=rows,
        documents=len(paths),
        unmatched=len(unmatched),
        remarks={"unmatched": unmatched[:_MOST_NAMED], "unreadable": unreadable},
    )


def _pieces(inputs: Inputs) -> Iterator[pd.DataFrame]:
    for sha256, owner in inputs.tables:
        with StoredFile.objects.get(pk=sha256).open() as stream:
            for piece in read_stored(stream):
                owned = piece.assign(resource=owner or piece["resource"].map(inputs.resources))
                yield owned.dropna(subset="resource").astype({"resource": "int64"})
