"""A measure library, read and checked by itself."""

from calculations.readers.measures import report_rows
from calculations.readers.measures.library_reader import read_library
from calculations.readers.sources import Sources
from calculations.requests import Inputs
from calculations.results import Values
from calculations.run import Run


class ReadLibraryInputs(Inputs):
    library: Sources


def read_library_file(inputs: ReadLibraryInputs, run: Run) -> Values:
    """The table `library` holds every version under our own names, and reads as a library again."""
    library = read_library(inputs.library, run)
    versions = library.versions
    uncited = versions[versions["reference_document"] == ""] if "reference_document" in versions else versions
    message = "The version names no reference document, so a reviewer cannot check its values."
    report_rows(uncited, run, "library_uncited", message, column="reference_document")
    run.tables["library"] = versions.drop(columns=["file", "sheet", "row"])
    first, last = versions["effective_from"], versions["effective_to"]
    return {
        "codes": versions["measure_code"].str.upper().nunique(),
        "versions": len(versions),
        "uncited": len(uncited),
        "effective_from": None if first.isna().any() else first.min().date(),
        "effective_to": None if last.isna().any() else last.max().date(),
        "columns": library.deemed,
        "mapping": next(iter(versions.attrs["headings"].values())),
    }
