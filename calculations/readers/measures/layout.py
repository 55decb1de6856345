"""Accounts for every column of a table: each is used, asked about, or named as unused."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from calculations.findings import Finding, InputRefused, error, note, warning
from calculations.readers.measures.columns import ALIASES, COLUMNS, SAVING_COLUMNS
from calculations.readers.measures.mapping import likenesses
from calculations.readers.measures.recognition import Recognition, looks_like_factor, recognize
from calculations.readers.measures.words import words_of
from calculations.readers.measures.zones import zone_key
from calculations.readers.tables import Aliases, Table, find_columns, match_columns
from calculations.readers.tables.faults import quoted
from calculations.readers.tables.headers import squeezed
from calculations.results import Values
from calculations.rulebooks.schema import Rulebook
from calculations.wording import listed

_MOST_HEADINGS = 300
_SAMPLED_ROWS = 50
_EXAMPLES = 3


@dataclass
class Layout:
    table: Table
    book: Rulebook | None = None
    """With it, a column of zones is known by its values."""
    besides: Aliases | None = None
    """Columns that this kind of table has beside ours."""
    read_apart: Collection[str] = ()
    """The headings of columns that the caller reads itself, and so are not unused."""

    @cached_property
    def named(self) -> dict[str, list[int]]:
        """The columns that the source maps, or that stand under one of our own names."""
        return match_columns(self.table.header, self._aliases, self.table.source.columns)

    @cached_property
    def recognition(self) -> Recognition:
        header, source = self.table.header, self.table.source
        known = dict.fromkeys(ALIASES.keys() - self._aliases.keys(), "") | source.columns
        known |= {name: header[at[0]] for name, at in self.named.items()}
        spare = {heading: cells for heading, cells in self._spare.items() if not self._is_ignored(heading)}
        found = recognize(spare, known)
        if self.book and not {"zone", "resource"} & {*known, *found.plain, *source.constants}:
            found.plain.update(self._zones({key: spare[key] for key in spare if key not in found.plain.values()}))
        left = [heading for heading in spare if heading not in found.plain.values() and any(spare[heading])]
        for name, heading in likenesses(left, [*known, *found.plain, *found.rivals, *found.doubtful]).items():
            found.doubtful[name] = [heading]
        return found

    @cached_property
    def mapping(self) -> dict[str, str]:
        """From our names to the headings that are used."""
        named = {name: self.table.header[at[0]] for name, at in self.named.items() if len(at) == 1}
        found = named | self.recognition.plain
        return {name: found[name] for name in self._aliases if name in found}

    @property
    def given(self) -> set[str]:
        return {*self.named, *self.recognition.plain, *self.table.source.constants}

    @property
    def unused(self) -> list[str]:
        used = {*self.mapping.values(), *self.read_apart}
        return [each for each, cells in self._spare.items() if each not in used and any(cells)]

    @property
    def unused_factors(self) -> list[str]:
        """Those that nobody has been asked about, or has said are not to be used."""
        asked = {heading for headings in self.doubts.values() for heading in headings}
        return [
            heading
            for heading in self.unused
            if heading not in asked
            and not self._is_ignored(heading)
            and looks_like_factor(heading, self._spare[heading])
        ]

    @cached_property
    def doubts(self) -> dict[str, list[str]]:
        """The headings that could be each column that is still open. A second way to give savings is not needed."""
        settled = set(self.table.source.constants)
        if self.given & {*SAVING_COLUMNS[:-1], "baseline_kw", "baseline_watts", "baseline_btuh", "hp"}:
            settled |= {*SAVING_COLUMNS, "load_shape"}
        doubtful = {name: each for name, each in self.recognition.doubtful.items() if name not in settled}
        return doubtful | self.recognition.rivals

    def account(self) -> list[Values]:
        """For each heading: what it is read as, what it could be if that is open, and some of its values."""
        read_as, factors = {heading: name for name, heading in self.mapping.items()}, self.unused_factors
        return [
            {
                "heading": heading,
                "read_as": read_as.get(heading),
                "could_be": [name for name, headings in self.doubts.items() if heading in headings],
                "like_factor": heading in factors,
                "examples": [*dict.fromkeys(row[at][:40] for row in self.table.sample if row[at])][:_EXAMPLES],
            }
            for at, heading in enumerate(self.table.header[:_MOST_HEADINGS])
        ]

    def positions(self, required: Collection[str]) -> dict[str, int]:
        """Where each column stands. All that was taken for granted or left aside is reported."""
        table, plain = self.table, self.recognition.plain
        table.run.report(*self._findings(required))
        aliases = {name: [*each, plain[name]] if name in plain else each for name, each in self._aliases.items()}
        found = find_columns(table, aliases, required=[name for name in required if name not in self.given])
        if any(self._must_be_chosen(name, required) for name in self.doubts):
            raise InputRefused
        return found

    def _findings(self, required: Collection[str]) -> list[Finding]:
        where, findings = self.table.where, []
        if plain := self.recognition.plain:
            read = [f"{quoted(heading)} as {COLUMNS[name].label}" for name, heading in plain.items()]
            findings.append(note("columns_recognized", f"Read {listed(read, most=len(read))}.", where=where))
        for name, headings in self.doubts.items():
            either, label = listed(list(map(quoted, headings)), joiner="or"), COLUMNS[name].label
            if self._must_be_chosen(name, required):
                findings.append(
                    error("columns_needed", f"{label} could be {either}. Say which column it is.", where=where)
                )
            else:
                message = f"The column {either} is not used. If it is {label}, map it (`columns`: `{name}`)."
                findings.append(
                    (warning if COLUMNS[name].kind != "text" else note)("column_unmapped", message, where=where)
                )
        for heading in self.unused_factors:
            why = "The rules take no net-to-gross ratio." if "ntg" in words_of(heading) else "If it applies, map it."
            message = f"The column {quoted(heading)} looks like a factor, and is not used. {why}"
            findings.append(warning("factor_unused", message, where=where))
        if constants := self.table.source.constants:
            given = [f"{COLUMNS[name].label} {quoted(str(constants[name]))}" for name in COLUMNS if name in constants]
            findings += [note("constants_used", f"For every row that lacks it: {listed(given, most=20)}.", where=where)]
        if unused := self.unused:
            message = f"Not used: {listed(list(map(quoted, unused)), most=40)}."
            findings.append(note("columns_unused", message, where=where))
        return findings

    def _must_be_chosen(self, name: str, required: Collection[str]) -> bool:
        """The table surely has this factor or quantity, so going on without it would give a wrong figure."""
        is_sure = name in self.recognition.rivals and (COLUMNS[name].kind == "fraction" or name == "quantity")
        return is_sure or (name in required and name not in self.given)

    @cached_property
    def _aliases(self) -> Aliases:
        """Without the names under which an ignored column would be found."""
        aliases, header, chosen = {**ALIASES, **(self.besides or {})}, self.table.header, self.table.source.columns
        for name, at in match_columns(header, aliases, chosen).items() if self.table.source.ignored else ():
            if name not in chosen and self._is_ignored(header[at[0]]):
                del aliases[name]
        return aliases

    @cached_property
    def _spare(self) -> dict[str, list[str]]:
        taken, rows = {at for positions in self.named.values() for at in positions}, self.table.sample
        return {
            heading: [row[at] for row in rows if row[at]][:_SAMPLED_ROWS]
            for at, heading in enumerate(self.table.header[:_MOST_HEADINGS])
            if at not in taken
        }

    def _is_ignored(self, heading: str) -> bool:
        return squeezed(heading) in map(squeezed, self.table.source.ignored)

    def _zones(self, spare: dict[str, list[str]]) -> dict[str, str]:
        book = self.book
        zonal = [
            heading
            for heading, cells in spare.items()
            if book and cells and all(zone_key(each, book) for each in cells)
        ]
        return {"zone": zonal[0]} if len(zonal) == 1 else {}
