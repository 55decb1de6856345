"""Telling a table's records from its totals and statistics, by their labels, their gaps and their figures."""

from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from calculations.readers.tables.row_traits import FEW_ROWS, LONGEST_FOOT, Traits
from calculations.readers.tables.summary_figures import (
    Mask,
    Numbers,
    Positions,
    are_statistics,
    are_sums,
    regular_sums,
    spans_around,
)
from calculations.readers.tables.summary_words import Label

Verdicts = NDArray[np.int8]

_BEYOND_CHANCE = 6


class Verdict(IntEnum):
    RECORD = 0
    COINCIDENCE = 1
    """A record that equals the sum of others."""
    DOUBTFUL = 2
    SUMMARY = 3
    WRONG_TOTAL = 4
    """Called a total, though it is the sum of no rows."""


def verdicts_on(traits: Traits, summed: Mask) -> Verdicts:
    """One for each row. `summed` are the rows with a formula that adds up its own column."""
    bare = traits.gappy & traits.has_figure
    suspect = (traits.labels > Label.NONE) | bare | summed
    verdicts = _by_label(traits, summed, suspect)
    if (verdicts[suspect] < Verdict.DOUBTFUL).any():
        # Some that looked like totals are records, and belong in the sums.
        suspect = (verdicts > Verdict.RECORD) | bare
        verdicts = _by_label(traits, summed, suspect)
    rows, verdict = _by_figures(traits, ~suspect)
    if verdict is Verdict.SUMMARY:
        # Without these subtotals, a grand total may come out right.
        found = np.isin(np.arange(traits.size), rows)
        verdicts = _by_label(traits, summed | found, suspect | found)
        rows, verdict = _by_figures(traits, ~suspect & ~found)
    verdicts[rows] = verdict
    verdicts[_below_the_foot(traits, verdicts)] = Verdict.DOUBTFUL
    return verdicts


def _by_label(traits: Traits, summed: Mask, suspect: Mask) -> Verdicts:
    """The less that a label tells, the more the row's figures and gaps must."""
    verdicts = np.zeros(traits.size, np.int8)
    rows, records = np.flatnonzero(suspect), np.flatnonzero(~suspect)
    if not len(rows) or not len(records):
        return verdicts
    label, gappy, has_gap, alone = (each[rows] for each in (traits.labels, traits.gappy, traits.has_gap, traits.alone))
    odd, mention, short, total = (label == each for each in (Label.ODD, Label.MENTION, Label.SHORT, Label.TOTAL))
    telling, unlabeled = total | (label == Label.STATISTIC), (label == Label.NONE) & gappy
    outside = (rows < records[0]) | (rows > records[-1])
    repeats, adds_up, statistic = _agreements(traits, rows, ~suspect)
    agrees = adds_up | (statistic & (short | has_gap | outside))
    # Among thousands of rows, a name such as “Total Wine” will stand under rows that add up to it by chance.
    by_design = agrees & (has_gap | outside | (np.bincount(label, agrees) * 2 >= np.bincount(label))[label])

    sure = summed[rows] | (total & repeats) | (telling & (statistic | gappy | (outside & (alone | has_gap))))
    sure |= short & ((alone & gappy) | (by_design & (alone | has_gap)))
    sure |= mention & gappy & (agrees | repeats)
    sure |= unlabeled & (adds_up | (statistic & outside) | (repeats & adds_up[unlabeled].any()))
    doubtful = telling | ((short | mention | odd) & by_design) | (short & alone & outside)
    doubtful |= odd & outside & (sure | doubtful)[outside].any()
    curious = (short | mention | odd) & adds_up & (traits.size <= FEW_ROWS)
    verdicts[rows] = np.select([sure, doubtful, curious], [Verdict.SUMMARY, Verdict.DOUBTFUL, Verdict.COINCIDENCE])

    # Statistics come in blocks, so one that is sure vouches for its neighbors.
    neighbors = rows[doubtful & ~sure & ~odd & (~total | alone)].tolist()
    for row in [*neighbors, *neighbors[::-1]]:
        if (verdicts[max(row - 1, 0) : row + 2] == Verdict.SUMMARY).any():
            verdicts[row] = Verdict.SUMMARY
    wrong = total & ~repeats & ~summed[rows] & traits.has_figure[rows] & (verdicts[rows] == Verdict.SUMMARY)
    verdicts[rows[wrong]] = Verdict.WRONG_TOTAL
    return verdicts


def _agreements(traits: Traits, rows: Positions, counted: Mask) -> tuple[Mask, Mask, Mask]:
    """Which rows are the sum of one record or more, of two or more, and a statistic of some."""
    spans, labels = spans_around(rows, counted, traits.keys), traits.labels[rows]
    could_be = (labels != Label.TOTAL) & ((labels > Label.NONE) | traits.nameless[rows])
    statistic, their_spans = np.zeros(len(rows), bool), [(start[could_be], end[could_be]) for start, end in spans]
    statistic[could_be] = are_statistics(rows[could_be], traits.figures, counted, their_spans)
    repeats, adds_up = (are_sums(rows, traits.figures, counted, spans, least) for least in (1, 2))
    if (whole := ~(traits.alone | traits.has_gap)[rows]).any():
        amounts = _amounts(traits, counted)
        repeats &= ~whole | are_sums(rows, amounts, counted, spans, 1)
        adds_up &= ~whole | are_sums(rows, amounts, counted, spans, 2)
    return repeats, adds_up, statistic


def _amounts(traits: Traits, counted: Mask) -> list[Numbers]:
    """The columns that somebody might add up. Nobody adds up factors, though 0.5 and 0.5 make 1."""
    return [values for values in traits.figures if len(traits.figures) == 1 or (np.abs(values[counted]) > 1).any()]


def _by_figures(traits: Traits, counted: Mask) -> tuple[Positions, Verdict]:
    """Totals under a label that we do not know, or none."""
    left, several = np.flatnonzero(counted), len(traits.figures) > 1
    amounts = [values[left] for values in _amounts(traits, counted)]
    found = regular_sums(amounts, [key[left] for key in traits.keys]) if amounts and len(left) > 2 else ()
    at, evidence = max(found, key=lambda each: each[1], default=(left[:0], 0))
    rows, others = left[at], np.delete(left, at)
    if not evidence:
        return rows, Verdict.RECORD
    if traits.lacks_a_name[rows].all() and not traits.lacks_a_name[others].any():
        return rows, Verdict.DOUBTFUL if several and evidence == 1 else Verdict.SUMMARY
    if evidence == 1 or traits.numbered_alike(rows, others):
        return rows, Verdict.COINCIDENCE
    return rows, Verdict.SUMMARY if evidence >= _BEYOND_CHANCE and traits.texts else Verdict.DOUBTFUL


def _below_the_foot(traits: Traits, verdicts: Verdicts) -> list[int]:
    """A few lone names and figures below the last total are more likely its remarks than further records."""
    closing, records = np.flatnonzero(verdicts >= Verdict.SUMMARY), np.flatnonzero(verdicts == Verdict.RECORD)
    if not len(closing) or verdicts[-1] != Verdict.RECORD:
        return []
    above, below = records[records < closing[0]], records[records > closing[0]]
    if len(below) > min(LONGEST_FOOT, len(above)) or not traits.alone[below].all():
        return []
    return [row for row in below[traits.has_figure[below]] if not traits.numbered_alike(np.array([row]), above)]
