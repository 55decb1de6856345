"""The page that opens a package: it leads from each figure to its steps, and from those to the files."""

from datetime import datetime
from typing import Any

from django.template.loader import render_to_string

from calculations.records.history import Entry
from calculations.records.packages import layout
from calculations.records.packages.layout import CalculationPaths
from calculations.records.packages.schema import Contents, Link
from reviews.packages.gathering import Gathered, HeldAnnex, HeldRevision
from reviews.packages.signing import fingerprint
from submissions.models import Calculation


def render_index(gathered: Gathered, contents: Contents) -> str:
    context = {
        "contents": contents,
        "fingerprint": fingerprint(),
        "revisions": [_revision(held) for held in reversed(gathered.revisions)],
        "annexes": [_annex(held) for held in gathered.annexes],
        "histories": [_history(chain, links) for chain, links in gathered.histories.items()],
    }
    return render_to_string("packages/index/page.html", context)


def _revision(held: HeldRevision) -> dict[str, Any]:
    paths, dossier = held.paths, held.dossier
    anchor = f"{paths.reference}-r{paths.number}"
    workings = [
        _working(each.calculation, each.title, anchor) | {"record": each.record}
        for each in dossier.workings
        if each.calculation
    ]
    decided = {(each.resource_id, each.key): each for last in held.decisions[-1:] for each in last.values.all()}
    lines = [
        {
            "line": line,
            "paths": paths.valuation(line.resource.id),
            "figures": [(figure, decided.get((line.resource.id, figure.spec.key))) for figure in line.figures],
            "workings": [each for each in workings if each["record"].resource in (None, line.resource.id)],
        }
        for line in dossier.lines
    ]
    return held._asdict() | {
        "anchor": anchor,
        "paths": paths,
        "lines": lines,
        "workings": workings,
        "decisions": held.decisions[::-1],
        "documents": [(document.name, paths.document(document.name)) for document in held.documents],
    }


def _annex(held: HeldAnnex) -> dict[str, Any]:
    annex = held.annex
    workings = [
        _working(each, f"Calculation {each.pk}: {each.request['method']}", annex.name) for each in held.calculations
    ]
    return {"annex": annex, "path": layout.annex_path(annex.name), "workings": workings}


def _working(calculation: Calculation, title: str, within: str) -> dict[str, Any]:
    paths = CalculationPaths(calculation.pk)
    return {
        "anchor": f"{within}-calculation-{calculation.pk}",
        "title": title,
        "calculation": calculation,
        "paths": paths,
        "tables": [(table, paths.table(table.name)) for table in calculation.tables.all() if calculation.result],
    }


def _history(chain: str, links: list[Link]) -> dict[str, Any]:
    shown = [(datetime.fromisoformat(link.entry.at), link.entry) for link in links if isinstance(link.entry, Entry)]
    return {
        "chain": chain,
        "path": layout.history_path(chain),
        "entries": shown,
        "sealed": len(links) - len(shown),
        "head": links[-1].hash,
    }
