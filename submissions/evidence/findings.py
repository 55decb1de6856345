"""From a finding to the rows that it is about."""

import csv
import io
from collections import defaultdict
from pathlib import PurePosixPath
from typing import NamedTuple
from urllib.parse import urlencode

from calculations.findings import Finding
from calculations.spreadsheets import as_typed
from calculations.viewing.places import place_in
from calculations.viewing.terms import Span, spans_of
from submissions.dossiers import Dossier
from submissions.evidence.exhibits import Exhibit, exhibits_in
from submissions.scenarios.forms import spans_text


class Link(NamedTuple):
    label: str
    path: str


def links_from(finding: Finding, dossier: Dossier, task: str = "") -> list[Link]:
    """Where two calculations have a file of one name, the finding's task says whose it is."""
    uploads = [each for each in exhibits_in(dossier) if not each.is_result]
    own = [each for each in uploads if each.working and task == f"analysis:{each.working.record.analysis}"]
    for exhibit in own or uploads:
        if place := place_in(finding.where or "", [file.name for file in exhibit.files]):
            chart = [Link("See the chart", exhibit.readings_url)] if exhibit.has_readings else []
            if not place.spans:
                return chart or [Link("See the table", exhibit.rows_url)]
            query = {"rows": spans_text(place.spans), "file": place.file}
            query |= {} if place.is_whole else {"finding": finding.code}
            return [Link("See the rows", f"{exhibit.rows_url}?{urlencode(query)}"), *chart]
    return []


def all_rows_of(exhibit: Exhibit, code: str, file: str, first: list[Span]) -> list[Span] | None:
    """A finding names its first few rows. The result's table of faults has the rest, if it has the finding."""
    calculation = exhibit.working.calculation if exhibit.working else None
    if not (faults := calculation and calculation.tables.filter(name="faults").select_related("file").first()):
        return None
    by_finding: dict[tuple[str, str], list[int]] = defaultdict(list)
    with faults.file.open() as stream:
        for line in csv.DictReader(io.TextIOWrapper(stream, "utf-8", newline="")):
            if line["code"] == code and PurePosixPath(as_typed(line["file"])).name == PurePosixPath(file).name:
                by_finding[line["column"], line["message"]].append(int(line["row"]))
    named = spans_of(number for start, end in first for number in range(start, min(end, start + 100_000) + 1))
    return next((spans for spans in map(spans_of, by_finding.values()) if spans[: len(named)] == named), None)
