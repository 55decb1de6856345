"""The inputs that go with a measures table, wherever a method takes one: a library, load shapes and logger studies."""

from functools import cache, partial
from pathlib import PurePosixPath
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import InputRefused, error, note
from calculations.methods.load_shape.order import NUMBERINGS, contents_of
from calculations.methods.load_shape.reduction import LoadShapeInputs, load_shape
from calculations.methods.loggers.applying import measured_factors
from calculations.methods.loggers.inputs import Study
from calculations.methods.metered.choice import HoursChoice
from calculations.readers.measures.library_reader import read_library
from calculations.readers.measures.lookups import Lookups
from calculations.readers.sources import Source, Sources
from calculations.readers.tables import match_columns, open_tables
from calculations.readers.tables.faults import quoted
from calculations.readers.tables.headers import squeezed
from calculations.requests import Inputs
from calculations.results import Values
from calculations.rulebooks.loader import rulebook
from calculations.run import Run

Year = Annotated[int, Field(ge=1971, le=2200)]
Clock = Literal["Etc/GMT+5", "America/New_York"]


class NamedShape(Inputs):
    shape: Annotated[Sources, Field(max_length=1)]
    shape_year: Year
    """The calendar year whose weekdays the shape follows."""
    timezone: Clock | None = None


class LookupInputs(HoursChoice):
    library: Sources | None = None
    """Dated values for one unit of each measure code, which fill the blanks of the rows that have the code."""
    shapes: dict[str, NamedShape] = {}
    """By the names that rows give as their load shape."""
    shape_files: Sources | None = None
    """More shapes: each column is one, named by its heading, or by its file where it is the only one."""
    shape_year: Year | None = None
    """The calendar year that the shape files follow."""
    shape_timezone: Clock | None = None
    """Their clock."""
    studies: list[Study] = []
    """Logger studies, whose coincidence factors the rows of their measures take."""

    @model_validator(mode="after")
    def _files_have_a_year(self) -> Self:
        if self.shape_files and not self.shape_year:
            raise ValueError("give the calendar year that the load shapes follow")
        return self


def lookups_of(inputs: LookupInputs, programme: str | None, run: Run, *, by_zone: bool) -> Lookups:
    """A shape's kW depends on the performance hours, so without a `programme` there are no shapes."""
    shapes = _in_files(inputs, run) | inputs.shapes if programme else {}
    hours = {name: getattr(inputs, name) for name in HoursChoice.model_fields}
    studies = [
        each.model_copy(update={key: getattr(each, key) or hours[key] for key in hours}) for each in inputs.studies
    ]
    return Lookups(
        library=read_library(inputs.library, run) if inputs.library else None,
        shapes={
            name: cache(partial(_kw_per_kwh, name, each, programme or "", hours, run)) for name, each in shapes.items()
        },
        book=rulebook(programme) if programme else None,
        by_zone=by_zone,
        studies=measured_factors(studies, run.rules(programme), run) if programme else (),
    )


def _in_files(inputs: LookupInputs, run: Run) -> dict[str, NamedShape]:
    shapes: dict[str, NamedShape] = {}
    for source in inputs.shape_files or []:
        for name, own in _named_sources(source, run):
            if squeezed(name) in map(squeezed, shapes):
                message = f"Two load shapes are named {quoted(name)}. Rename or remove one."
                raise InputRefused(error("shape_repeated", message, where=PurePosixPath(source.path).name))
            shapes[name] = NamedShape(shape=[own], shape_year=inputs.shape_year or 0, timezone=inputs.shape_timezone)
    return shapes


def _named_sources(source: Source, run: Run) -> list[tuple[str, Source]]:
    found = []
    for table in open_tables(source, run):
        own = source.model_copy(update={"member": table.file.partition("/")[2] or None, "sheet": table.sheet})
        counting = {at for positions in match_columns(table.header, NUMBERINGS).values() for at in positions}
        kinds = enumerate(contents_of(table))
        headings = [table.header[at] for at, content in kinds if content == "number" and at not in counting]
        if len(headings) > 1 and not source.column:
            found += [(heading, own.model_copy(update={"column": heading})) for heading in headings]
        else:
            found.append((PurePosixPath(table.file).stem, own))
    return found


def _kw_per_kwh(name: str, shape: NamedShape, programme: str, hours: Values, run: Run) -> dict[str, float]:
    own = Run(run.folder, run.root, run.overrides, tables=run.tables, parameters_read=run.parameters_read)
    try:
        values = load_shape(LoadShapeInputs(programme=programme, annual_kwh=1, **dict(shape), **hours), own)
    finally:
        run.report(*(finding for finding in own.findings if finding.code != "timezone_assumed"))
    source = shape.shape[0]
    where = PurePosixPath(source.path).name
    if not (shape.timezone or source.timezone):
        message = "The load shape is taken to follow the Eastern clock, with daylight saving."
        run.report(note("timezone_assumed", message, where=where))
    for season in SEASONS:
        run.step(
            f"Load shape {quoted(name)} in {season}",
            values[f"{season}_kw"] * 1000,
            formula="the mean share of an hour, over the performance hours, × 1,000 kWh",
            unit="kW per MWh a year",
            rule=run.rules(programme).cite("load_shape"),
            where=where,
        )
    return {season: values[f"{season}_kw"] for season in SEASONS}
