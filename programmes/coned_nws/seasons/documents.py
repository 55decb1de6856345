"""The evaluation report of an approved season."""

import csv
import io
from collections import defaultdict
from collections.abc import Iterator
from datetime import date, datetime
from functools import partial
from typing import Any, NamedTuple

from calculations.calendars.eastern import as_eastern
from programmes.coned_nws.models import Verification
from programmes.coned_nws.seasons.statements import statement_of
from programmes.coned_nws.vendors.services import STATEMENT
from submissions.documents.kinds import DueDocument
from submissions.dossiers import Dossier
from submissions.models import Calculation, Decision, Revision


class HoursOfDay(NamedTuple):
    """Hours of one day that were treated alike: each one's start, and the kWh that it has."""

    day: date
    used_for: str
    reason: str
    hours: list[tuple[str, float]]


def evaluation_reports(revision: Revision) -> Iterator[DueDocument]:
    for decision in revision.decisions.all():
        if decision.approves:
            label = "Superseding evaluation report" if decision.supersedes_id else "Evaluation report"
            context = partial(_context, decision)
            yield DueDocument(
                "evaluation", label, "coned_nws/papers/evaluation.html", revision, decision, True, context
            )


def _context(decision: Decision) -> dict[str, Any]:
    statement = statement_of(Dossier.of_revision(decision.revision), decision)
    if statement is None:
        raise ValueError(f"{decision} has no result to report")
    rows = _excluded_or_zero(statement.calculation)
    lists = {
        "Hours excluded": [row for row in rows if row["counted"] == "False"],
        "Hours with readings taken as zero": [row for row in rows if row["counted"] == "True"],
    }
    hour_lists = [(title, len({row["start"] for row in found}), _by_day(found)) for title, found in lists.items()]
    known = {"at__lte": decision.decided_at}
    return {
        "statement": statement,
        "hour_lists": hour_lists,
        "verifications": Verification.objects.filter(project=decision.revision.content.resources[0].id, **known),
        "evaluation": decision.revision.nws_evaluations.filter(**known).last(),
        "says": STATEMENT,
    }


def _excluded_or_zero(calculation: Calculation) -> list[dict[str, str]]:
    with calculation.tables.get(name="excluded_or_zero").file.open() as stored:
        return list(csv.DictReader(io.StringIO(stored.read().decode("utf-8"))))


def _by_day(rows: list[dict[str, str]]) -> list[HoursOfDay]:
    """A row for each hour would run to dozens of pages for a meter that failed."""
    grouped = defaultdict(list)
    for row in rows:
        start = as_eastern(datetime.fromisoformat(row["start"]))
        grouped[start.date(), row["used_for"], row["reason"]].append((f"{start:%H:%M}", float(row["kwh"])))
    return [HoursOfDay(*key, hours) for key, hours in grouped.items()]
