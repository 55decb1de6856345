"""What sets a row apart from its neighbors, its figures aside: its label, its gaps and the shape of its name."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.readers.tables.cells import Column
from calculations.readers.tables.faults import Faults
from calculations.readers.tables.headers import normalise
from calculations.readers.tables.numbers import parse_numbers
from calculations.readers.tables.summary_figures import Mask, Positions
from calculations.readers.tables.summary_words import ANY_LABEL, LONGEST, Label, label_of
from calculations.run import Run

FEW_ROWS = 500
LONGEST_FOOT = 8


class Traits:
    """`names` are the table's columns of text, and `figures` those of numbers. Each array has a value for each row."""

    def __init__(self, names: Sequence[Column], figures: Sequence[Column], rows: NDArray[np.int32]) -> None:
        unheard = Faults(Run(), "")
        self.rows, self.size = rows, len(rows)
        self.figures = [parse_numbers(replace(column, faults=unheard)) for column in figures]
        self.texts = [column.distinct() for column in names]
        named = [np.asarray(pc.not_equal(texts, ""))[codes] for texts, codes in self.texts]
        numbered = [~np.isnan(values) for values in self.figures]
        usual_names = [filled for filled in named if filled.mean() >= 0.5]
        usual = usual_names + [filled for filled in numbered if filled.mean() >= 0.4]
        lacking = len(usual) - self._count(usual)
        self.has_figure, self.has_gap = self._count(numbered) > 0, lacking > 0
        self.alone = self._count(named) <= 1
        """It has no more than one name."""
        self.lacks_a_name = self._count(usual_names) < len(usual_names)
        self.nameless = (self._count(usual_names) == 0) & bool(usual_names)
        self.gappy = self.nameless | (self.has_gap & (2 * lacking >= len(usual)))

    def _count(self, masks: Sequence[Mask]) -> NDArray[np.int16]:
        counts = np.zeros(self.size, np.int16)
        for mask in masks:
            counts += mask
        return counts

    @cached_property
    def keys(self) -> list[NDArray[np.int32]]:
        """The columns by which the rows could be grouped."""
        return [codes for texts, codes in self.texts if 1 < len(texts) < self.size]

    @cached_property
    def labels(self) -> NDArray[np.int8]:
        few = (texts.to_pylist() for texts, _ in self.texts if len(texts) <= FEW_ROWS)
        groups = frozenset(normalise(text) for texts in few for text in texts)
        labels = np.zeros(self.size, np.int8)
        for texts, codes in self.texts:
            labels = np.maximum(labels, self._labels_in(texts, codes, groups))
        closing = labels == Label.CLOSING
        labels[closing] = np.where((self.alone | self.gappy)[closing], Label.TOTAL, Label.MENTION)
        if (slight := np.isin(labels, (Label.MENTION, Label.SHORT)) & ~self.has_gap).any():
            labels[slight & self._identified] = Label.NONE
        labels[(labels == Label.NONE) & self._odd()] = Label.ODD
        return labels

    def _labels_in(self, texts: pa.Array, codes: NDArray[np.int32], groups: frozenset[str]) -> NDArray[np.int8]:
        """A word that stands in whole rows next to each other is a class, such as the size “Average”."""
        at = np.flatnonzero(
            pc.and_(pc.match_substring_regex(texts, ANY_LABEL), pc.less(pc.utf8_length(texts), LONGEST))
        )
        of_text = np.zeros(len(texts), np.int8)
        of_text[at] = [label_of(text, groups) for text in texts.take(pa.array(at)).to_pylist()]
        if of_text.any():
            again = 1 + np.flatnonzero((np.diff(codes) == 0) & ~self.has_gap[1:] & ~self.has_gap[:-1])
            again = again[of_text[codes[again]] > 0]
            if (totals := of_text[codes[again]] == Label.TOTAL).any():
                again = again[~totals | self._identified[again]]  # Several totals may close a table.
            of_text[codes[again]] = Label.NONE
        return of_text[codes]

    @cached_property
    def _identified(self) -> Mask:
        """The rows that have a code of their own, such as “S4”."""
        found = np.zeros(self.size, bool)
        for texts, codes in self.texts:
            once = np.bincount(codes, minlength=len(texts)) == 1
            found |= (np.asarray(pc.match_substring_regex(texts, r"^\S*\d\S*$")) & once)[codes]
        return found

    def _odd(self) -> Mask:
        """In a short list, the rows that are not numbered like the rest, or stand below its only empty line."""
        odd = np.zeros(self.size, bool)
        if self.size > FEW_ROWS:
            return odd
        for texts, codes in self.texts[:3]:
            shapes = np.array([_shape(text) for text in texts.to_pylist()])[codes]
            usual, count = Counter(shapes.tolist()).most_common(1)[0]
            if "0" in usual and count >= max(3, self.size - LONGEST_FOOT) and len(texts) >= count:
                odd |= (shapes != usual) & (shapes != "")
        breaks = np.flatnonzero(np.diff(self.rows) > 1) + 1
        if len(breaks) == 1 and self.size - breaks[0] <= min(LONGEST_FOOT, breaks[0]):
            odd[breaks[0] :] |= (self.alone & ~self._identified & ~self.nameless)[breaks[0] :]
        return odd & self.has_figure & ~self.gappy

    def numbered_alike(self, rows: Positions, others: Positions) -> bool:
        """Whether the rows have names of their own like “S4”, where the others have “S1” to “S3”."""
        for texts, codes in self.texts:
            own, usual = (set(texts.take(pa.array(codes[each[:200]])).to_pylist()) for each in (rows, others))
            shapes = {shape for name in usual if "0" in (shape := _shape(name))}
            if own.isdisjoint(usual) and all(_shape(name) in shapes for name in own):
                return True
        return False


def _shape(name: str) -> str:
    return re.sub(r"\d+", "0", name)
