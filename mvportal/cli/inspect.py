"""`mvportal inspect`: show what a meter, weather or measures file holds, and how it was understood."""

from argparse import Namespace
from pathlib import Path

from calculations.wording import reason_in
from mvportal.cli.calc import calculate_within_budget, show
from mvportal.cli.mappings import with_mapping
from mvportal.cli.support import Commands, Failure

_OPTIONS = {
    "timezone": "the clock of stamps without an offset, such as America/New_York or Etc/GMT+5",
    "unit": "Wh, kWh, MWh, W, kW or MW; F or C for weather",
    "stamp": "start or end: which end of its interval a stamp names",
    "sheet": "the workbook's sheet",
    "column": "the heading of the values",
    "layout": "long, meter_columns or day_rows",
    "duplicates": "first, last or mean: what counts where one interval has two values",
    "date_order": "mdy, dmy or ymd",
    "decimal": "the decimal mark: . or ,",
    "interval_minutes": "the length of a reading",
    "cumulative": "yes or no: whether the values are a register's running total",
    "meter_id": "the one meter to read",
    "saved_per": "unit or row: what a saving in a table of measures is for",
    "header_row": "the row that holds the headings; 0 for none",
    "encoding": "the text encoding, such as cp1250",
    "member": "the one file to read in a zip archive",
}


def register(commands: Commands) -> None:
    parser = commands.add_parser("inspect", help="show what a meter, weather or measures file holds")
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument("--weather", action="store_true", help="read it as weather, and not as a meter")
    parser.add_argument("--measures", action="store_true", help="read it as a table of measures, and show its total")
    parser.add_argument("--mapping", type=Path, metavar="MAPPING.json", help="the same, with a saved mapping")
    for name, meaning in _OPTIONS.items():
        parser.add_argument(f"--{name.replace('_', '-')}", help=meaning)
    parser.add_argument("--map", action="append", default=[], metavar="OURS=THEIRS", help="say which column is which")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    from pydantic import ValidationError

    from calculations.readers.sources import Source

    source = {name: value for name in _OPTIONS if (value := getattr(options, name, None)) is not None}
    source["path"] = str(options.file)
    if not all("=" in pair for pair in options.map):
        raise Failure("--map: write it like meter_id=Site", status=2)
    source["columns"] = dict(pair.split("=", 1) for pair in options.map)
    try:
        Source.model_validate(source)
    except ValidationError as faults:
        fault = faults.errors()[0]
        flag = str(fault["loc"][0]).replace("_", "-")
        raise Failure(f"--{flag}: {reason_in(fault)}", status=2) from None
    if (mapping := getattr(options, "mapping", None)) or getattr(options, "measures", False):
        return _show_measures(source, mapping, as_json=options.json)
    kind = "weather" if options.weather else "meter"
    return show(calculate_within_budget({"method": f"read.{kind}", kind: source}), as_json=options.json)


def _show_measures(source: dict[str, object], mapping: Path | None, *, as_json: bool) -> int:
    """A preview keeps its findings among its values. Here they are the result's, and so set the exit status."""
    from calculations.findings import Finding

    request = {"method": "measures.preview", "measures": source}
    result = calculate_within_budget(with_mapping(request, mapping) if mapping else request)
    result.findings += map(Finding.model_validate, result.values.pop("findings", []))
    result.values.pop("sample", None)
    return show(result, as_json=as_json)
