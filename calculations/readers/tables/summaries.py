"""Telling a table's records from its totals and statistics, by their labels, their gaps and their figures."""

import re
from collections.abc import Sequence
from dataclasses import replace
from enum import IntEnum
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.readers.tables.cells import Column
from calculations.readers.tables.faults import Faults
from calculations.readers.tables.headers import normalise
from calculations.readers.tables.numbers import parse_numbers
from calculations.readers.tables.summary_figures import (
    Mask,
    Positions,
    are_statistics,
    are_sums,
    regular_sums,
    spans_around,
)
from calculations.readers.tables.summary_words import ANY_LABEL, LONGEST, Label, label_of
from calculations.run import Run

_BEYOND_CHANCE = 6
_LONGEST_FOOT = 8
_FEW_ROWS = 500


class Verdict(IntEnum):
    RECORD = 0
    COINCIDENCE = 1
    """A record that equals the sum of others."""
    DOUBTFUL = 2
    SUMMARY = 3
    WRONG_TOTAL = 4
    """Called a total, though it is the sum of no rows."""


class Summaries:
    """`names` are the table's columns of text, and `figures` those of numbers."""

    def __init__(self, names: Sequence[Column], figures: Sequence[Column], size: int) -> None:
        unheard = Faults(Run(), "")
        self._figures = [parse_numbers(replace(column, faults=unheard)) for column in figures]
        self._texts = [column.distinct() for column in names]
        self._size = size
        named = [np.asarray(pc.not_equal(texts, ""))[codes] for texts, codes in self._texts]
        usual = [filled for filled in named if filled.mean() >= 0.5]
        self._names_given, self._names_lacking = self._count(named), len(usual) - self._count(usual)
        self._nameless = (self._names_lacking == len(usual)) & bool(usual)
        numbered = [filled for values in self._figures if (filled := ~np.isnan(values)).mean() >= 0.4]
        lacking = self._names_lacking + len(numbered) - self._count(numbered)
        self._gappy = self._nameless | ((lacking > 0) & (2 * lacking >= len(usual) + len(numbered)))
        self._has_figure = self._count([~np.isnan(values) for values in self._figures]) > 0
        self._has_gap = lacking > 0

    def _count(self, masks: Sequence[Mask]) -> NDArray[np.int16]:
        return sum(masks, np.zeros(self._size, np.int16))

    def verdicts(self, summed: Mask) -> NDArray[np.int8]:
        """One for each row. `summed` are the rows with a formula that adds up its own column."""
        suspect = (self._labels > 0) | (self._gappy & self._has_figure) | summed
        verdicts = self._by_label(summed, suspect)
        if (verdicts[suspect] < Verdict.DOUBTFUL).any():
            # Some that looked like totals are records, and belong in the sums.
            suspect = (verdicts > Verdict.RECORD) | (self._gappy & self._has_figure)
            verdicts = self._by_label(summed, suspect)
        rows, verdict = self._by_figures(~suspect)
        if verdict is Verdict.SUMMARY:
            # Without these subtotals, a grand total may come out right.
            found = np.isin(np.arange(self._size), rows)
            verdicts = self._by_label(summed | found, suspect | found)
            rows, verdict = self._by_figures(~suspect & ~found)
        verdicts[rows] = verdict
        self._below_the_foot(verdicts)
        return verdicts

    @cached_property
    def _keys(self) -> list[NDArray[np.int32]]:
        """The columns by which the rows could be grouped."""
        return [codes for texts, codes in self._texts if 1 < len(texts) < self._size]

    @cached_property
    def _labels(self) -> NDArray[np.int8]:
        """A word that stands in rows next to each other is a class, such as the size “Average”."""
        labels = np.zeros(self._size, np.int8)
        groups = frozenset(
            normalise(text) for texts, _ in self._texts if len(texts) <= _FEW_ROWS for text in texts.to_pylist()
        )
        for texts, codes in self._texts:
            likely = pc.and_(pc.match_substring_regex(texts, ANY_LABEL), pc.less(pc.utf8_length(texts), LONGEST))
            at = np.flatnonzero(likely)
            of_text = np.zeros(len(texts), np.int8)
            of_text[at] = [label_of(text, groups) for text in texts.take(pa.array(at)).to_pylist()]
            if of_text.any():
                whole = ~self._has_gap
                of_text[codes[1:][(np.diff(codes) == 0) & whole[1:] & whole[:-1]]] = Label.NONE
                labels = np.maximum(labels, of_text[codes])
        if (slight := np.isin(labels, (Label.MENTION, Label.SHORT)) & ~self._has_gap).any():
            labels[slight & self._identified()] = Label.NONE
        return labels

    def _identified(self) -> Mask:
        """The rows that have a code of their own, such as “S4”."""
        codes_of_their_own = [
            (
                np.asarray(pc.match_substring_regex(texts, r"^\S*\d\S*$"))
                & (np.bincount(codes, minlength=len(texts)) == 1)
            )[codes]
            for texts, codes in self._texts
        ]
        return self._count(codes_of_their_own) > 0

    def _by_label(self, summed: Mask, suspect: Mask) -> NDArray[np.int8]:
        verdicts = np.zeros(self._size, np.int8)
        rows, counted = np.flatnonzero(suspect), ~suspect
        if not len(rows) or not counted.any():
            return verdicts
        label, gappy, has_gap = self._labels[rows], self._gappy[rows], self._has_gap[rows]
        spans = spans_around(rows, counted, self._keys)
        repeats, adds_up = (are_sums(rows, self._figures, counted, spans, least) for least in (1, 2))
        total, alone = label == Label.TOTAL, self._names_given[rows] <= 1
        may_be_statistic = ~total & ((label > 0) | self._nameless[rows])
        statistic = np.zeros(len(rows), bool)
        their_spans = [(start[may_be_statistic], end[may_be_statistic]) for start, end in spans]
        statistic[may_be_statistic] = are_statistics(rows[may_be_statistic], self._figures, counted, their_spans)
        records = np.flatnonzero(counted)
        outside = (rows < records[0]) | (rows > records[-1])
        telling, short, mention = label >= Label.STATISTIC, label == Label.SHORT, label == Label.MENTION
        agrees = adds_up | (statistic & (short | has_gap | outside))
        # Among thousands of rows, a name such as “Total Wine” will stand under rows that add up to it by chance.
        mostly = np.bincount(label, agrees) * 2 >= np.bincount(label)
        by_design = agrees & (has_gap | outside | mostly[label])
        unlabeled = (label == Label.NONE) & gappy
        sure = summed[rows] | (total & repeats) | (telling & (statistic | gappy | outside))
        sure |= short & ((alone & gappy) | (by_design & (alone | has_gap)))
        sure |= mention & has_gap & (agrees | (gappy & repeats))
        sure |= unlabeled & (adds_up | (statistic & outside) | (repeats & adds_up[unlabeled].any()))
        doubtful = telling | ((short | mention) & by_design) | (short & alone & outside)
        curious = (short | mention) & adds_up & (self._size <= _FEW_ROWS)
        verdicts[rows] = np.select([sure, doubtful, curious], [Verdict.SUMMARY, Verdict.DOUBTFUL, Verdict.COINCIDENCE])
        self._spread(verdicts, rows[doubtful & ~sure])
        wrong = total & ~repeats & ~summed[rows] & self._has_figure[rows] & (verdicts[rows] == Verdict.SUMMARY)
        verdicts[rows[wrong]] = Verdict.WRONG_TOTAL
        return verdicts

    @staticmethod
    def _spread(verdicts: NDArray[np.int8], doubtful: Positions) -> None:
        """Statistics come in blocks, so one that is sure vouches for its neighbors."""
        for row in [*doubtful, *doubtful[::-1]]:
            if (verdicts[max(row - 1, 0) : row + 2] == Verdict.SUMMARY).any():
                verdicts[row] = Verdict.SUMMARY

    def _by_figures(self, counted: Mask) -> tuple[Positions, Verdict]:
        """Totals under a label that we do not know, or none. Nobody adds up factors, though 0.5 and 0.5 make 1."""
        left, several = np.flatnonzero(counted), len(self._figures) > 1
        amounts = [values[left] for values in self._figures if not several or (np.abs(values[left]) > 1).any()]
        found = regular_sums(amounts, [key[left] for key in self._keys]) if amounts and len(left) > 2 else ()
        at, evidence = max(found, key=lambda each: each[1], default=(left[:0], 0))
        rows, others = left[at], np.delete(left, at)
        if not evidence:
            return rows, Verdict.RECORD
        if self._names_lacking[rows].all() and not self._names_lacking[others].any():
            return rows, Verdict.DOUBTFUL if several and evidence == 1 else Verdict.SUMMARY
        if evidence == 1 or self._numbered_alike(rows, others):
            return rows, Verdict.COINCIDENCE
        return rows, Verdict.SUMMARY if evidence >= _BEYOND_CHANCE and self._texts else Verdict.DOUBTFUL

    def _below_the_foot(self, verdicts: NDArray[np.int8]) -> None:
        """A few lone names and figures below the last total are more likely its remarks than further records."""
        closing = np.flatnonzero(verdicts >= Verdict.SUMMARY)
        records = np.flatnonzero(verdicts == Verdict.RECORD)
        if not len(closing):
            return
        above, below = records[records < closing[0]], records[records > closing[0]]
        lone = (self._names_given[below] == 1).all() and len(below) <= min(_LONGEST_FOOT, len(above))
        if lone and verdicts[-1] == Verdict.RECORD:
            odd = [row for row in below[self._has_figure[below]] if not self._numbered_alike(row[None], above)]
            verdicts[odd] = Verdict.DOUBTFUL

    def _numbered_alike(self, rows: Positions, others: Positions) -> bool:
        """Whether the rows have names of their own like “S4”, where the others have “S1” to “S3”."""
        for texts, codes in self._texts:
            own, usual = (set(texts.take(pa.array(codes[each[:200]])).to_pylist()) for each in (rows, others))
            shapes = {re.sub(r"\d+", "0", name) for name in usual}
            if own.isdisjoint(usual) and all(
                re.search(r"\d", name) and re.sub(r"\d+", "0", name) in shapes for name in own
            ):
                return True
        return False
