"""Only workers open a library's file."""

from calculations.engine import calculate
from calculations.findings import error
from calculations.readers.sources import Source
from calculations.results import Result, Values
from calculations.run import Progress, Run
from submissions.calculating.tables import store_table
from submissions.calculating.workspace import workspace
from submissions.libraries.models import Load

READ = "libraries.read"
MOST_ENTRIES = 50_000
"""A page reads them all to search them."""


def read(progress: Progress, load: int) -> None:
    unread = Load.objects.filter(pk=load, result_json="")
    if not (found := unread.select_related("file").first()):
        return
    progress(0, f"Reading {found.file_name}")
    file, source = found.record, found.source
    with workspace([file]) as folder:
        request = {"method": "read.library", "library": source}
        result = calculate(request, folder, root=folder.parent, progress=progress)
        layout = _layout(Source(**source), Run(folder, root=folder.parent))
    if result.values.get("versions", 0) > MOST_ENTRIES:
        message = f"A library holds at most {MOST_ENTRIES:,} entries. Leave out those that have long expired."
        result = Result(method=result.method, findings=[error("too_large", message, where=file.name)])
    unread.update(
        result_json=result.model_dump_json(),
        layout=layout,
        entries=None if result.refused else store_table(result.tables["library"]),
        faults=store_table(result.tables["faults"]) if "faults" in result.tables else None,
    )


def _layout(source: Source, run: Run) -> Values:
    from calculations.readers.measures.columns import COLUMNS
    from calculations.readers.measures.library import NOT_DEEMED
    from calculations.readers.tables.outline import outline

    top, deemed = outline(source, run), {name: each for name, each in COLUMNS.items() if name not in NOT_DEEMED}
    labels = {"measure_code": "Measure code", "effective_from": "In force from", "effective_to": "In force to"}
    return {
        "sheets": top.sheets,
        "headings": top.headings,
        # As pairs, since a database's JSON type keeps no order of keys.
        "labels": list((labels | {name: each.label for name, each in deemed.items()}).items()),
        "kinds": {name: each.kind for name, each in deemed.items()},
    }
