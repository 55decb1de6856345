"""Only workers open a tracker's export."""

from contextlib import suppress
from pathlib import Path

from django.core.files import File

from calculations.engine import result_of
from calculations.findings import InputRefused
from calculations.readers.sources import Source
from calculations.records.mappings import KEPT, MAPPED, SavedMappingFile
from calculations.records.revision import FileRecord
from calculations.results import Values
from calculations.run import Progress, Run
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.files.models import StoredFile
from mvportal.files.services import store
from mvportal.market.selectors import rules_for
from submissions.calculating.inputs import source_path
from submissions.calculating.requests import parameters_of
from submissions.calculating.tables import store_table
from submissions.calculating.workspace import workspace
from submissions.mappings.models import SavedMapping
from submissions.mappings.selectors import best_fit
from submissions.register.models import Import

IMPORT = "register.import"


def read_export(progress: Progress, export: int) -> None:
    from calculations.measure_register.importing import ImportInputs, import_export

    unread = Import.objects.filter(pk=export, result_json="")
    if not (found := unread.first()):
        return
    progress(0, f"Reading {found}")
    request, files = _request(found)
    rules = rules_for(found.register.programme, DeliveryYear.holding(clock.today()))
    values: Values = {}
    with workspace([found.record, *files]) as folder:
        found.layout = _layout(found, folder)
        found.options = _with_mapping(found)
        run = Run(folder, root=folder.parent, overrides=parameters_of(rules), progress=progress)
        written = {name: folder / name for name in ("rows", "changes")}
        try:
            values = import_export(ImportInputs(**request, export=Source(**found.source)), run, **written)
        except InputRefused as refusal:
            run.report(*refusal.findings)
        result = result_of(IMPORT, values, run)
        stored = {} if result.refused else {name: _store(path) for name, path in written.items()}
    faults = store_table(run.tables["faults"]) if "faults" in run.tables else None
    unread.update(
        result_json=result.model_dump_json(), layout=found.layout, options=found.options, faults=faults, **stored
    )


def _request(export: Import) -> tuple[Values, list[FileRecord]]:
    """Apart from the export itself."""
    request: Values = {"programme": export.register.programme, "today": clock.today()}
    request |= {"id_columns": export.id_columns, "whole": export.whole}
    files = []
    if last := export.based_on:
        files.append(rows := FileRecord(name="register.parquet", sha256=last.rows.sha256, size=last.rows.size))
        request |= {"register_rows": source_path(rows), "register_savings": last.source.values["savings"]}
    if library := export.library:
        files.append(library.record)
        request["library"] = {**library.load.options, "path": source_path(library.record)}
    if shapes := export.shapes_record:
        files.append(shapes)
        request |= {"shape_files": source_path(shapes), "shape_year": export.shape_year}
    return request, files


def _layout(export: Import, folder: Path) -> Values:
    from calculations.readers.measures.columns import COLUMNS
    from calculations.readers.measures.template import open_measures
    from calculations.readers.tables.outline import outline

    source, run = Source(**export.source), Run(folder, root=folder.parent)
    top = outline(source, run)
    with suppress(InputRefused):
        top.headings = open_measures(source, run)[0].header
    labels = [(name, column.label) for name, column in COLUMNS.items()]
    return {"sheets": top.sheets, "headings": top.headings, "labels": labels}


def _with_mapping(export: Import) -> Values:
    """Unless it has one: the saved mapping that fits its headings, or that of the last import if that is newer."""
    if export.options.keys() & set(MAPPED):
        return dict(export.options)
    headings = export.layout["headings"]
    saved = best_fit(SavedMapping.objects.filter(organisation=export.register.organisation_id), headings)
    last = export.based_on.source if export.based_on else None
    if last and not (saved and saved.saved_at > last.loaded_at):
        kept = {name: value for name, value in last.options.items() if name in KEPT}
        if SavedMappingFile(name="", headings=last.layout["headings"], options=kept).likeness(headings):
            named = {name: value for name, value in last.options.items() if name == "mapping_name"}
            return kept | named | dict(export.options)
    return saved.file.applied_to(export.options) if saved else dict(export.options)


def _store(path: Path) -> StoredFile:
    with path.open("rb") as stream:
        return store(File(stream))
