import numpy as np
import pytest

from calculations.readers.registers import advances, is_running_total

USE = np.random.default_rng(1).uniform(20, 55, 72).round(1)
TOTAL = np.concatenate([[0], USE.cumsum()])
HOUR = np.arange(73)


def shaped(values, **options):
    return is_running_total(np.asarray(values, float), np.arange(len(values)) * 3600, **options)


@pytest.mark.parametrize(
    ("values", "kind", "unknown"),
    [
        (52_300 + TOTAL, None, []),
        (TOTAL, None, []),
        ((98_800 + TOTAL) % 100_000, "rolled_over", []),
        ((64_000 + TOTAL) % 65_536, "rolled_over", []),
        (np.where(HOUR == 17, 0, 52_300 + TOTAL), "dropped_out", [16, 17]),
        (np.where(np.isin(HOUR, [5, 6, 7, 40]), 0, 52_300 + TOTAL), "dropped_out", [4, 5, 6, 7, 39, 40]),
        (np.where(HOUR == 17, 999_999, 52_300 + TOTAL), "dropped_out", [16, 17]),
        (np.where(HOUR < 2, 0, 52_300 + TOTAL), "dropped_out", [0, 1]),
        (np.where(HOUR < 30, 52_300 + TOTAL, TOTAL - TOTAL[30]), "restarted", [29]),
        (np.where(HOUR < 30, 52_300, 7_000) + TOTAL, "jumped", [29]),
        (np.where(HOUR < 30, 7_000, 52_300) + TOTAL, "jumped", [29]),
        (TOTAL - TOTAL[HOUR // 24 * 24], "restarted", [23, 47, 71]),
    ],
)
def test_a_register_gives_each_step_or_says_that_it_cannot(values, kind, unknown):
    found = advances(values)
    assert shaped(values)
    assert np.flatnonzero(np.isnan(found.amounts)).tolist() == unknown
    assert np.delete(found.amounts, unknown) == pytest.approx(np.delete(USE, unknown))
    assert [name for name in found._fields[1:] if getattr(found, name).any()] == ([kind] if kind else [])


def test_a_register_may_stand_still_for_most_of_the_day():
    assert shaped(9_000 + np.cumsum(USE * np.isin(HOUR[:72] % 24, range(9, 16))))


@pytest.mark.parametrize(
    "values",
    [
        USE,
        5_000 + USE,
        1 + HOUR[:48] % 24 / 10,
        30 + HOUR % 24 + np.append(USE, 0) / 100,
        np.maximum(0, np.sin((HOUR % 24 - 6) / 12 * np.pi)),
        np.where(HOUR % 24 < 8, 0, 5),
        [1, 2, 3, 4],
        [],
    ],
)
def test_load_is_no_running_total(values):
    assert not shaped(values)


def test_a_few_readings_are_enough_under_a_name():
    assert shaped([10, 14, 19], named=True)
    assert not shaped(USE, named=True)
