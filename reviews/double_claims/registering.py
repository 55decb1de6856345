"""Making a revision's register from its calculations' tables of measures."""

from collections.abc import Iterator
from tempfile import TemporaryFile
from typing import Any

import pandas as pd
from django.core.files import File
from django.db import transaction

from calculations.matching.registers import FORMAT, Holder, register_of, write_register
from calculations.matching.tables import read_stored
from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.schema import Rulebook
from mvportal.files.services import store
from mvportal.history.services import record
from reviews.double_claims.models import Register
from reviews.double_claims.selectors import measure_tables
from reviews.double_claims.sketches import sketch_of
from submissions.models import Revision


def register_for(revision: Revision) -> Register:
    """Made on first use, and again after a change of format."""
    if found := Register.objects.filter(revision=revision, format=FORMAT).select_related("file").first():
        return found
    made, sketch = _made(revision)
    with transaction.atomic():
        # The chain's lock makes registers commit in the order of their ids, so no search misses an earlier one.
        chain = f"registers:{revision.content.programme}"
        record(chain, "register", f"Registered the measures of {revision}", by=None, **made)
        return Register.objects.update_or_create(revision=revision, defaults=made | {"sketch": sketch})[0]


def _made(revision: Revision) -> tuple[dict[str, Any], str]:
    with TemporaryFile() as target:
        rows = write_register(target, _pieces(revision))
        target.flush()
        file = store(File(target, name="register.parquet")) if rows else None
        sketch = sketch_of(target, rows)
    left_out = sum(table.rows for table in measure_tables(revision.content)) - rows
    return {"format": FORMAT, "file": file, "rows": rows, "left_out": left_out}, sketch


def _pieces(revision: Revision) -> Iterator[pd.DataFrame]:
    content, book = revision.content, rulebook(revision.content.programme)
    holders = {
        each.name: Holder(each.id, _whole_zone(each.zone, book), getattr(each.installation_period, "first", 0))
        for each in content.resources
    }
    names = {each.id: each.name for each in content.resources}
    owners = {each.id: names[each.resource] for each in content.calculations if each.resource}
    for table in measure_tables(content):
        with table.file.open() as stream:
            for piece in read_stored(stream):
                owned = piece.assign(resource=owners.get(table.calculation_id, piece["resource"]))
                # A month's report gives the day of each installation, where a plan only expects one.
                yield register_of(owned, holders, dated=content.month is not None)


def _whole_zone(zone: str, book: Rulebook) -> str:
    return [key for key in book.enclosing(zone) if key in book.zones][-1] if zone in book.zones else zone
