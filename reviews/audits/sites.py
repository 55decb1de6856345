"""Each visited site, with its notes and photographs."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.core.files import File
from django.db import transaction

from calculations.methods.audit.names import OUTCOMES, TESTS
from calculations.spreadsheets import as_typed, read_csv
from calculations.wording import counted
from mvportal.accounts.models import User
from mvportal.files.models import Purged
from mvportal.history.services import record
from mvportal.refusals import Refusal
from reviews.audits.access import held, is_auditor, require
from reviews.audits.files import attach, stored
from reviews.audits.models import Audit, AuditFile
from submissions.models import ResultTable

_UNIT = re.compile(r"M[0-9]+(?![0-9a-z])", re.IGNORECASE)


def _rows(calculation: int | None, name: str) -> list[dict[str, str]]:
    if not (table := ResultTable.objects.filter(calculation=calculation or 0, name=name).first()):
        return []
    try:
        with table.file.open() as stream:
            header, *rows = read_csv(stream.read())
    except Purged:
        return []
    return [dict(zip(header, map(as_typed, row), strict=True)) for row in rows]


def _unit_in(name: str) -> str:
    return found[0] if (found := _UNIT.match(name)) else ""


def sites_of(audit: Audit) -> list[dict[str, Any]]:
    """Those that failed come first."""
    photographs = defaultdict(list)
    for file in audit.files.filter(purpose=AuditFile.Purpose.PHOTOGRAPH):
        photographs[file.unit].append(file)
    sites = [
        row
        | {
            "outcome_label": OUTCOMES[row["outcome"]],
            "failed": row["failed"].split(),
            "failures": [TESTS[test] for test in row["failed"].split()],
            "photographs": photographs[row["unit"]],
        }
        for row in _rows(audit.findings_id, "sites")
    ]
    return sorted(sites, key=lambda site: (not site["failed"], site["outcome"] == "inspected"))


def add_photographs(audit: Audit, uploads: Sequence[File], *, by: User, unit: str = "") -> None:
    """All are of `unit`. Without it, each file's name starts with its own, as in `M12 panel.jpg`."""
    require(audit, by, is_auditor)
    if not (drawn := {row["unit"] for row in _rows(audit.sample_id, "field_sheet")}):
        raise Refusal("Draw the sample first.", code="no_sample")
    units = [(unit.strip() or _unit_in(each.name or "")).upper() for each in uploads]
    for upload, its in zip(uploads, units, strict=True):
        if its not in drawn:
            message = f"{its} is not in the sample." if its else f"Start the name of {upload.name} with its unit."
            raise Refusal(message, code="not_in_sample", field="unit" if unit.strip() else "uploads")
    files = stored(uploads, "uploads")
    with transaction.atomic():
        current = held(audit, by, is_auditor)
        there = set(current.files.values_list("unit", "file"))
        if new := [(its, file) for its, file in zip(units, files, strict=True) if (its, file.sha256) not in there]:
            for its, file in new:
                attach(current, AuditFile.Purpose.PHOTOGRAPH, [file], unit=its)
            record(current.chain, "photographs", f"{counted(len(new), 'photograph')} added", by=by, files=new)
