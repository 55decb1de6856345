"""A request as a scenario has changed it so far."""

from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import mkdtemp

from calculations.engine import parse, result_of
from calculations.findings import InputRefused, error, errors_among
from calculations.methods import load_method
from calculations.methods.scenario.changes import Change, LeaveOut, SetColumn, SetInput
from calculations.methods.scenario.copies import Copy
from calculations.readers.sources import Source
from calculations.records.packages.differences import difference
from calculations.results import Result, Values
from calculations.run import Run
from calculations.wording import counted, listed


@dataclass
class _RunOnCopies(Run):
    copies: dict[str, Path] = field(default_factory=dict)

    def locate(self, name: str) -> Path:
        return self.copies.get(name) or super().locate(name)


@dataclass
class Trial:
    request: Values
    run: Run
    folder: Path
    copies: dict[str, Path] = field(default_factory=dict)
    rows_changed: dict[str, int] = field(default_factory=dict)
    """By the change's place."""

    def _own_run(self) -> Run:
        return _RunOnCopies(self.run.folder, self.run.root, copies=self.copies)

    def _calculated(self) -> Result:
        own, name, values = self._own_run(), str(self.request.get("method", "")), {}
        try:
            inputs = parse(self.request, own)
            values = load_method(name).function(inputs, own)
        except InputRefused as refusal:
            own.report(*refusal.findings)
        return result_of(name, values, own)

    def result(self, place: str) -> Result:
        if (result := self._calculated()).refused:
            when = "as it stands" if place == "request" else "once this change is made"
            raise InputRefused(
                error("no_result", f"The request has no result {when}.", where=place), *errors_among(result.findings)
            )
        return result

    def make(self, change: Change, before: Result, place: str) -> str:
        """Says what was done."""
        if edit := change.of_rows:
            return self._edit(edit, before, place)
        return self._set_input(change.input, place) if change.input else ""

    def _set_input(self, change: SetInput, place: str) -> str:
        level, (*outer, name) = self.request, change.name.split(".")
        for key in outer:
            level = level.setdefault(key, {})
            if not isinstance(level, dict):
                raise InputRefused(error("bad_input", f"The input `{key}` is no object.", where=place))
        if change.name == "method":
            raise InputRefused(error("bad_input", "A scenario keeps its request's method.", where=place))
        if change.value is None:
            level.pop(name, None)
        else:
            level[name] = change.value
        return f"{change.name} = {change.value}"

    def _edit(self, edit: LeaveOut | SetColumn, before: Result, place: str) -> str:
        copies = self._copies(edit.table, before, place)
        headings = listed([f"“{each}”" for each in dict.fromkeys(h for copy in copies for h in copy.header)], most=30)
        unknown = [column for column in edit.where if all(copy.position(column) is None for copy in copies)]
        if isinstance(edit, SetColumn) and not all(copy.can_take(edit.column) for copy in copies):
            unknown.append(edit.column)
        if unknown:
            message = f"The table has no column “{unknown[0]}”. It has {headings}."
            raise InputRefused(error("unknown_column", message, where=place))
        if edit.rows and not edit.file and len(copies) > 1:
            message = f"Say which file these rows are in: {listed([f'“{copy.name}”' for copy in copies], joiner='or')}."
            raise InputRefused(error("file_needed", message, where=place))
        matches = [copy.matching(edit) for copy in copies]
        if not (count := sum(int(rows.sum()) for rows in matches)):
            wanted = [
                f"{listed([f'“{each}”' for each in values], joiner='or')} under “{column}”"
                for column, values in edit.where.items()
            ]
            wanted += ["one of these numbers"] if edit.rows else []
            table = f"“{edit.file}”" if edit.file else "the table"
            message = f"No row of {table} has {listed(wanted)}." if wanted else f"The table has no file {table}."
            raise InputRefused(error("no_row_matches", message, where=place))
        self.rows_changed[place] = count
        for copy, rows in zip(copies, matches, strict=True):
            if isinstance(edit, LeaveOut):
                copy.cells = copy.cells[~rows]
            else:
                copy.set(edit.column, edit.value, rows)
        self._use(edit.table, [copy for copy in copies if len(copy.cells)] or copies)
        done = "left out" if isinstance(edit, LeaveOut) else f"{edit.column} = {edit.value} in"
        return f"{done} {counted(count, 'row')} of {edit.table}"

    def _copies(self, name: str, before: Result, place: str) -> list[Copy]:
        """They are first tried unchanged, so that no effect of copying passes for one of the change."""
        own = self._own_run()
        inputs = parse(self.request, own)
        tables = {key: each for key, each in inputs if isinstance(each, list) and each and isinstance(each[0], Source)}
        if name not in tables:
            message = f"The request has no table “{name}”. It has {listed([f'“{key}”' for key in tables]) or 'none'}."
            raise InputRefused(error("unknown_table", message, where=place))
        mapped = {key: heading for key, heading in dict(getattr(inputs, "columns", {})).items() if heading}
        copies = [copy for source in tables[name] for copy in Copy.of_each(name, source, mapped, own)]
        if not all(source.path in self.copies for source in tables[name]):
            self._use(name, copies)
            if difference(_figures(before.values), self._calculated().values):
                message = (
                    "This table cannot be changed row by row, as a plain copy of it reads differently. Change the file."
                )
                raise InputRefused(error("table_not_editable", message, where=place))
        return copies

    def _use(self, name: str, copies: list[Copy]) -> None:
        self.request[name] = []
        for copy in copies:
            path, options = copy.write(Path(mkdtemp(dir=self.folder)))
            self.copies[key := f"changed-{len(self.copies)}/{path.name}"] = path
            self.request[name].append({"path": key, **options})


def _figures(values: Values) -> Values:
    """Lists can name the files, which a copy renames."""
    return {name: value for name, value in values.items() if isinstance(value, int | float)}


def changed_request(request: Values, changes: list[Values], run: Run, folder: Path) -> tuple[Values, dict[str, Path]]:
    """The request with the changes made, and by their paths in it, the changed tables that are now in `folder`."""
    trial = Trial(deepcopy(request), run, folder)
    before = trial.result("request")
    for number, change in enumerate(changes):
        trial.make(Change.model_validate(change), before, place := f"changes.{number}")
        before = trial.result(place)
    return trial.request, trial.copies
