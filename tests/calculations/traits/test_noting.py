import numpy as np
import pandas as pd
import pytest

from calculations.engine import calculate
from calculations.readers.series import Series
from calculations.traits.noting import Notes
from calculations.traits.records import Traits, packed, same_run
from calculations.traits.runs import Runs
from calculations.traits.tables import sample_traits

START = 1_719_792_000


def office(seed, hours=744, noise=0.02):
    shape = 500 + 200 * np.sin(np.arange(hours) / 24 * 2 * np.pi)
    return (shape * np.random.default_rng(seed).normal(1, noise, hours)).round(2)


def runs(kw, *, minutes=60, later=0, **more):
    starts = START + later * 3600 + np.arange(len(kw)) * minutes * 60
    return Runs(Series("", "delivered", minutes, starts, np.asarray(kw, float) * minutes / 60, "", **more))


def shared(one, other):
    kept = [{each.keys[at]: packed(each.loads(np.array([at]))[0]) for at in each.lowest(46)} for each in (one, other)]
    return sum(same_run(loads, kept[1][key]) for key, loads in kept[0].items() if key in kept[1])


@pytest.mark.parametrize("seed", range(8))
def test_a_run_is_known_under_another_date_scale_or_interval_and_a_like_load_is_not(seed):
    kw = office(seed)
    assert shared(runs(kw), runs((kw[31:] * 0.37 + 12).round(2), later=9000)) > 20
    assert shared(runs(kw), runs(np.repeat(kw, 4) * 1000, minutes=15)) > 40
    assert shared(runs(kw), runs(np.concatenate([office(99, 300), kw[100:340], office(98, 200)]))) > 0
    assert shared(runs(office(seed, noise=0.002)), runs(office(seed + 50, noise=0.002))) == 0
    assert runs(office(seed, 8760, noise=0.002)).repeats().hours == 0


def test_a_copied_week_repeats_unless_it_is_marked_as_estimated_and_a_timer_never_does():
    kw = office(1)
    kw[336:504] = kw[:168]
    assert runs(kw).repeats() == (pytest.approx(168, abs=2), (START, START + 336 * 3600))
    assert runs(kw, estimates={"like days": START + np.arange(336, 504) * 3600}).repeats().hours == 0
    for honest in (np.tile([0] * 8 + [40, 75, 75, 90] * 4, 31), np.zeros(744), office(1, 20), []):
        assert (runs(honest).repeats().hours, len(runs(honest).lowest(46))) == (0, 0)


def test_a_table_s_odd_rows_are_noted_and_the_result_is_the_same(tmp_path):
    rows = pd.DataFrame({"resource": "A", "measure": "LED lamp", "quantity": range(10, 30), "baseline_kw": 0.06})
    rows = rows.assign(installed_kw=0.01, summer_cf=0.5, winter_cf=0.4, installation_date="2024-05-31")
    rows.loc[4, ["baseline_kw", "installed_kw"]] = 60, 10
    rows.loc[5, "installed_kw"] = 0.16
    rows.to_csv(tmp_path / "m.csv", index=False)
    request = {"method": "stipulated", "programme": "pjm-ee", "measures": "m.csv"}
    notes = Notes(request)
    assert calculate(request, tmp_path, observer=notes).values == calculate(request, tmp_path).values
    traits = Traits.model_validate_json(notes.traits.model_dump_json())
    [own] = traits.measures
    assert (own.unlike.where, round(own.unlike.ratio), own.kinds[0].factors["summer_cf"]) == ("m.csv, row 6", 1000, 0.5)
    assert [count for count, _ in own.days.values()] == [20]
    assert traits.kw_by_code["load_rose"] == pytest.approx(15 * 0.1 * 0.4)


def test_a_sample_s_commonest_ratio_is_found_through_rounding():
    claimed = pd.Series([3.3, 5.1, 7.7, 12.9, 0, 8.2, np.nan])
    found = sample_traits((claimed * 0.97).round(2).mask(claimed == 8.2, 4), claimed)
    assert (found.units, found.alike, round(found.ratio, 2)) == (5, 4, 0.97)
    assert sample_traits(claimed, claimed * 0) is None


def test_batteries_on_one_schedule_are_no_copies():
    schedule = np.tile([-770] * 6 + [0] * 8 + [1000] * 4 + [0] * 6, 153)
    one, *others = (runs(schedule * np.random.default_rng(seed).normal(1, 0.005, len(schedule))) for seed in range(9))
    assert {(shared(one, other), other.repeats().hours) for other in others} == {(0, 0)}
