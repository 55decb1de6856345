import numpy as np
import pandas as pd
import pytest

from tests.calculations.methods.asking import codes, refusal
from tests.calculations.methods.loggers import made

WRITERS = [
    lambda truth, n: made.hobo_state(truth, f"L{n}", 10400000 + n, hours_behind=4 + n % 3),
    lambda truth, n: made.hobo_levels(made.readings(truth, 15, 4, 420, n), f"L{n}", 10400000 + n),
    lambda truth, n: made.hobo_levels(made.readings(truth, 5, 0.3, 12, n), f"L{n}", 10400000 + n, "AC Curr, Amps", 5),
    lambda truth, n: made.hoboconnect(made.readings(truth, 15, 60, 300, n)),
    lambda truth, n: made.dent_transitions(truth, f"L{n}", f"LL2401{n:04}"),
    lambda truth, n: made.dent_percentages(truth, f"L{n}", f"LL2401{n:04}"),
    lambda truth, n: made.plain(**{f"L{n}": truth}),
]
HOURS = {
    "pjm-ee": {"summer": (range(14, 18), (6, 7, 8)), "winter": ((7, 8, 18, 19), (1, 2))},
    "isone": {"summer": (range(13, 17), (6, 7, 8)), "winter": ((17, 18), (12, 1))},
}


@pytest.mark.parametrize("seed", range(8))
def test_any_mix_of_exports_agrees_with_counting_the_minutes(study, seed):
    random = np.random.default_rng(seed)
    programme, (season, first) = list(HOURS)[seed % 2], [("summer", "2024-07-08"), ("winter", "2025-01-22")][seed // 4]
    truths = []
    for _ in WRITERS:
        start = pd.Timestamp(first) + pd.Timedelta(hours=int(random.integers(48)))
        index = made.minutes(start, days=int(random.integers(4, 9)))
        truths.append(pd.Series(np.repeat(random.random(len(index) // 15) < random.uniform(0.2, 0.8), 15), index))
    writers = random.permutation(WRITERS)
    files = {f"L{n}.csv": write(truth, n) for n, (write, truth) in enumerate(zip(writers, truths, strict=True))}
    kw = random.uniform(1, 9, len(truths)).round(1)
    sample = "logger,connected_kw\n" + "".join(f"L{n},{each}\n" for n, each in enumerate(kw))

    values = study(files, sample, programme=programme).values

    shares = np.array([made.share_on(truth, *HOURS[programme][season]) for truth in truths])
    ratio = np.average(shares, weights=kw)
    error = np.std(kw * (shares - ratio), ddof=1) / np.sqrt(len(kw)) / kw.mean()
    assert [each[f"{season}_cf"] for each in values["loggers"]] == pytest.approx(shares)
    assert values[f"{season}_cf"] == pytest.approx(ratio)
    assert values[f"{season}_precision"] == pytest.approx(1.282 * error / ratio)


def test_a_record_counts_only_the_part_of_an_hour_that_it_covers(study):
    rows = "time,state\n2024-07-08 14:30:00,on\n2024-07-08 15:00:30,off\n2024-07-08 16:10:00,on\n"
    (logger,) = study(rows).values["loggers"]
    assert (logger["summer_hours"], logger["summer_cf"]) == pytest.approx((100 / 60, 30.5 / 100))


def test_rows_may_come_newest_first(study):
    header, *rows = made.plain(A=(truth := made.office(1))).splitlines()
    assert study("\n".join([header, *reversed(rows)])).values["summer_cf"] == pytest.approx(made.share_on(truth))


def test_a_silence_in_regular_readings_is_a_gap_and_not_a_level(study):
    truth = made.office(2)
    levels = made.readings(truth, 15, 2, 400)
    lost = slice("2024-07-10 12:00", "2024-07-15 11:59")
    result = study(made.hobo_levels(levels.drop(levels[lost].index)))
    (logger,) = result.values["loggers"]
    assert logger["summer_cf"] == pytest.approx(made.share_on(truth.drop(truth[lost].index)))
    assert logger["coverage"] == pytest.approx(0.7)
    assert "logger_gaps" in codes(result)


def test_a_failed_sensor_is_not_off(study):
    levels = made.readings(made.office(2), 15, 2, 400)
    levels["2024-07-09 14:00":"2024-07-09 17:45"] = -888.88
    result = study(made.hobo_levels(levels))
    assert result.values["loggers"][0]["summer_hours"] == 36
    assert "sensor_failed" in codes(result)


def test_a_clock_that_is_not_named_can_be_given_and_a_named_one_stands(study):
    truth = made.office(3)
    files = {"a.csv": made.dent_transitions(truth.tz_convert("Etc/GMT+5"), "A"), "b.csv": made.hobo_state(truth, "B")}
    assert "timezone_assumed" in codes(study(files), "note")
    loggers = study(files, options={"timezone": "Etc/GMT+5"}).values["loggers"]
    assert [each["summer_cf"] for each in loggers] == pytest.approx([made.share_on(truth)] * 2)


def test_an_offset_that_has_lost_its_sign_is_not_taken_for_utc(study):
    export = made.hobo_state(truth := made.office(3)).replace("GMT-04:00", "GMT 04 00")
    assert "Say which time zone" in refusal(study(export))
    assert study(export, options={"timezone": "Etc/GMT+4"}).values["summer_cf"] == pytest.approx(made.share_on(truth))


def test_two_readouts_of_one_logger_are_one_logger(study):
    summer, winter = made.office(4), made.office(5, "2025-01-22")
    files = {
        name: made.hobo_state(truth) for name, truth in [("1.csv", summer[:9000]), ("2.csv", summer), ("3.csv", winter)]
    }
    (logger,) = study(files).values["loggers"]
    assert logger["summer_cf"] == pytest.approx(made.share_on(summer))
    assert logger["winter_cf"] == pytest.approx(made.share_on(winter, (7, 8, 18, 19), (1, 2)))


def test_loggers_with_one_title_or_one_file_name_stay_apart(study):
    files = {f"{n}.csv": made.hobo_state(made.office(n), "Study", 10400000 + n) for n in (1, 2)}
    files |= {f"{site}/export.csv": made.hoboconnect(made.readings(made.office(3), 15, 2, 400)) for site in "AB"}
    result = study(files)
    names = ["Study (10400001)", "Study (10400002)", "export (A/export.csv)", "export (B/export.csv)"]
    assert [each["id"] for each in result.values["loggers"]] == names
    assert "logger_copy" in codes(result)


def test_other_files_in_the_archive_are_named_and_passed_over(study):
    others = {
        "sites.csv": "site,kw\nA,3\n",
        "a.hobo": b"HOBO\x88\x00\x01\x00\x02\x9f" * 40,
        "notes.txt": "Fetched on Monday.",
    }
    result = study({"a.csv": made.hobo_state(made.office(1)), **others})
    (message,) = [each.message for each in result.findings if each.code == "not_a_log"]
    assert result.values["counted"] == 1
    assert all(name in message for name in others)


def test_a_faulty_file_stops_the_study_until_it_is_left_out(study):
    files = {"a.csv": made.plain(A=made.office(1)), "b.csv": made.plain(B=made.office(2)).replace(",on", ",dim", 1)}
    assert "neither on nor off. Found: “dim”. logs.zip/b.csv, row 3" in refusal(study(files))
    result = study(files, adjustments=[{"logger": "b.csv", "left_out": "Damaged"}])
    assert result.values["counted"] == 1
    assert "logger_left_out" in codes(result)


def test_temperature_is_never_taken_for_a_load_unless_it_is_chosen(study):
    truth = made.office(1)
    export = made.hobo_levels(made.readings(truth, 15, 70, 130), heading="Pipe, °F")
    assert "Say which one to read" in refusal(study(export))
    assert study(export, options={"column": "Pipe, °F"}).values["summer_cf"] == pytest.approx(made.share_on(truth))


def test_the_phases_of_one_site_are_one_unit_of_the_sample(study):
    truth = made.office(1)
    amps = pd.DataFrame({f"Ch {n} Avg. Amp": made.readings(truth, 15, 0.1, 9, n) for n in (1, 2, 3)})
    files = {"Mill.csv": amps.rename_axis("Time").to_csv(), "Shop.csv": made.plain(Shop=(shop := made.office(2)))}
    values = study(files, "site\nMill\nShop\n").values
    assert (values["counted"], values["summer_sites"]) == (4, 2)
    assert values["summer_cf"] == pytest.approx((made.share_on(truth) + made.share_on(shop)) / 2)
