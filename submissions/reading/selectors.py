"""All that is known of one upload: from its own reading, and from the calculation that uses it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from calculations.charts.spec import Chart
from calculations.code_names import for_people
from calculations.findings import Finding, Severity, errors_among, worst_first
from calculations.readers.sources import QUESTIONS
from calculations.results import Result
from mvportal.files.models import StoredFile
from submissions.calculating.tables import read_table
from submissions.models import Attachment, Calculation
from submissions.reading.contents import ColumnLine, SeriesGrid, column_lines, series_grid
from submissions.reading.file_types import FileType, type_of
from submissions.reading.models import AnnotatedCopy, Reading
from submissions.reading.options import answer_in_words
from submissions.reading.services import last_mapping, siblings_of, version_of
from submissions.reading.understood import Fact, columns_in, facts, files_in

_ASSUMED = {"stamp": "The file does not say what a time marks. It was taken as", "timezone": "The clock was taken as"}
_DOUBTED = {"night_peak": "timezone", "warm_nights": "timezone", "unlikely_season": "unit", "year_assumed": "year"}
"""Warnings that ask nothing, and the option that most often puts each right."""


def findings_about(name: str, result: Result | None) -> list[Finding]:
    """A finding's place starts with its file's name, or with that of the archive that holds the file."""
    findings = result.findings if result else []
    return [each for each in findings if f"{each.where},".startswith((f"{name},", f"{name}/"))]


def uploads_of(attachments: Sequence[Attachment]) -> list["Upload"]:
    """Each with its reading as it is now, which is an unsaved one where none has been ordered."""
    versions = {attachment.pk: version_of(attachment) for attachment in attachments}
    readings = Reading.objects.filter(attachment__in=versions, version__in=versions.values()).select_related("job")
    found = {each.attachment_id: each for each in readings if each.version == versions[each.attachment_id]}
    return [
        Upload(each, found.get(each.pk) or Reading(attachment=each, version=versions[each.pk])) for each in attachments
    ]


@dataclass
class Upload:
    attachment: Attachment
    reading: Reading

    @cached_property
    def type(self) -> FileType:
        return type_of(self.attachment)

    @cached_property
    def calculation(self) -> Calculation | None:
        """None, too, if another of its files has this name: their findings could not be told apart."""
        analysis = self.attachment.analysis
        if analysis is None or analysis.calculation is None:
            return None
        namesakes = [file for file in analysis.calculation.files if file.name == self.attachment.name]
        return analysis.calculation if len(namesakes) == 1 else None

    @property
    def waiting_for(self) -> Reading | Calculation | None:
        if self.reading.pending:
            return self.reading
        calculating = self.calculation and self.calculation.pending and not self.type.checks_cells
        return self.calculation if calculating else None

    @cached_property
    def facts(self) -> list[Fact]:
        profile = self.reading.profile
        if self.reading.result or not profile:
            return facts(self.reading.result)
        sheet = [("Sheet", self.reading.outline.sheet)] if self.reading.outline.sheet else []
        return [*sheet, ("Rows", f"{profile.rows:,}"), ("Columns", f"{len(self.reading.outline.headings):,}")]

    @property
    def brief(self) -> dict[str, str]:
        """For a list of many files."""
        found = dict(self.facts)
        return {
            "rows": found.get("Rows", ""),
            "first": found.get("First reading", ""),
            "last": found.get("Last reading", ""),
            "total": found.get("Total delivered") or found.get("Total received") or found.get("Temperature", ""),
        }

    @property
    def series(self) -> SeriesGrid | None:
        return series_grid(self.reading.result)

    @cached_property
    def columns(self) -> list[ColumnLine]:
        return column_lines(self.reading.result, self.reading.profile)

    @property
    def columns_of_note(self) -> list[ColumnLine]:
        return [line for line in self.columns if line.use != "harmless"]

    @property
    def harmless_columns(self) -> list[ColumnLine]:
        return [line for line in self.columns if line.use == "harmless"]

    @property
    def charts(self) -> list[Chart]:
        result, profile = self.reading.result, self.reading.profile
        return (result.charts if result else []) or ([profile.chart] if profile and profile.chart else [])

    @cached_property
    def siblings(self) -> list[Attachment]:
        return siblings_of(self.attachment)

    @cached_property
    def assumed(self) -> dict[str, list[str]]:
        """What the reader took for granted, in words, by the option that changes it."""
        found = {
            option: [for_people(each.message) for each in findings[:3]]
            for option, findings in self.questions.items()
            if option != "columns" and not errors_among(findings)
        }
        for warning in (each for each in self.warnings if each.code in _DOUBTED):
            found.setdefault(_DOUBTED[warning.code], []).append(for_people(warning.message))
        for file in files_in(self.reading.result):
            for each in file.get("assumptions", []):
                found.setdefault(each["option"], [for_people(each["message"])])
            for option in (each for each in _ASSUMED if file.get(f"{each}_from") == "assumed" and file.get(each)):
                found.setdefault(option, [f"{_ASSUMED[option]} “{answer_in_words(option, file[option])}”."])
        return {option: list(dict.fromkeys(said)) for option, said in found.items()}

    @cached_property
    def findings(self) -> list[Finding]:
        own = self.reading.result.findings if self.reading.result else []
        later = findings_about(self.attachment.name, self.calculation.result if self.calculation else None)
        # Where both ask the same thing, the calculation's finding has the last word on how grave it is.
        asked = {each.code for each in later if each.code in QUESTIONS}
        return worst_first(dict.fromkeys([*later, *(each for each in own if each.code not in asked)]))

    @property
    def errors(self) -> list[Finding]:
        return errors_among(self.findings)

    @property
    def warnings(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity is Severity.WARNING]

    @cached_property
    def questions(self) -> dict[str, list[Finding]]:
        """By the option that answers them, those that must be answered first."""
        found: dict[str, list[Finding]] = {}
        for finding in self.findings:
            if option := "columns" if finding.code == "column_unmapped" else QUESTIONS.get(finding.code):
                found.setdefault(option, []).append(finding)
        return found

    @property
    def faults(self) -> list[Finding]:
        """The findings that no option answers. The reader makes one for each kind, with all its rows."""
        asked = {finding for findings in self.questions.values() for finding in findings}
        return [finding for finding in self.findings if finding not in asked]

    @cached_property
    def _tables(self) -> dict[str, StoredFile]:
        tables = self.calculation.tables.select_related("file") if self.calculation else []
        return {table.name: table.file for table in tables}

    @property
    def faults_table(self) -> StoredFile | None:
        """The calculation's has those between files too."""
        return (self._tables.get("faults") or self.reading.faults) if self.findings else None

    @cached_property
    def copy(self) -> AnnotatedCopy | None:
        """Of a file with faults in its rows. It is an unsaved one where none has been ordered."""
        if self.waiting_for or not (faults := self.faults_table):
            return None
        found = self.reading.copies.select_related("job").filter(faults=faults).first()
        return found or AnnotatedCopy(reading=self.reading, faults=faults)

    @cached_property
    def choices(self) -> dict[str, list[str]]:
        found = dict(self.reading.choices)
        if "choices" in self._tables:
            table = read_table(self._tables["choices"])
            own = table[table["file"].str.partition("/")[0] == self.attachment.name] if len(table) else table
            found = {str(option): list(lines["choice"].unique()) for option, lines in own.groupby("option")} | found
        return found

    @property
    def recognised(self) -> dict[str, str]:
        return columns_in(self.reading.result)

    @cached_property
    def suggestions(self) -> dict[str, tuple[str, str]]:
        """For columns that are not settled, a heading and the reason for it: the last mapping first, then the name."""
        from calculations.readers.measures import suggest_mapping
        from calculations.readers.tables.headers import positions_of

        headings, chosen = self.reading.outline.headings, self.attachment.options.get("columns", {})
        last = {
            name: headings[at[0]]
            for name, heading in last_mapping(self.attachment).items()
            if (at := positions_of(heading, headings)) and headings[at[0]] not in chosen.values()
        }
        if self.type.key == "measures_file":
            found = suggest_mapping(headings, last | chosen)
        else:
            found = last if {"column", "columns"} & set(self.questions) else {}
        return {
            name: (heading, "your last mapping" if last.get(name) == heading else "its name")
            for name, heading in found.items()
            if name not in chosen and self.recognised.get(name) != heading
        }
