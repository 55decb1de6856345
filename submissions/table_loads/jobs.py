"""Only workers open an upload."""

from calculations.engine import result_of
from calculations.findings import InputRefused
from calculations.readers.sources import Source
from calculations.results import Values
from calculations.run import Progress, Run
from submissions.calculating.tables import store_table
from submissions.calculating.workspace import workspace
from submissions.table_loads.models import TableLoad

READ = "table_loads.read"


def read(progress: Progress, load: int) -> None:
    from calculations.readers.tables.outline import outline
    from calculations.readers.typed_rows import read_rows

    unread = TableLoad.objects.filter(pk=load, result_json="")
    if not (found := unread.select_related("file").first()):
        return
    progress(0, f"Reading {found}")
    source, fields = Source(**found.source), found.kind.fields
    values: Values = {}
    with workspace([found.record]) as folder:
        run = Run(folder, root=folder.parent, progress=progress)
        try:
            values["rows"] = read_rows(source, fields, run)
        except InputRefused as refusal:
            run.report(*refusal.findings)
        top = outline(source, Run(folder, root=folder.parent))
    unread.update(
        result_json=result_of(READ, values, run).model_dump_json(),
        layout={"sheets": top.sheets, "headings": top.headings, "labels": [(each.name, each.label) for each in fields]},
        faults=store_table(run.tables["faults"]) if "faults" in run.tables else None,
    )
