import gzip
import io
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.findings import InputRefused
from calculations.readers.green_button import ESTIMATE_METHODS, read_green_button
from calculations.readers.sources import Source
from calculations.run import Run
from tests.reference import reference_file

NOON = 1_719_835_200


def entry(kind, body="", own="", related=()):
    links = [("self", own), *(("related", href) for href in related)] if own else []
    spelled = "".join(f'<link rel="{rel}" href="{href}"/>' for rel, href in links)
    return f"<entry><content><espi:{kind}>{body}</espi:{kind}></content>{spelled}</entry>\n"


def reading(start, value, duration=3600, quality=()):
    marks = "".join(f"<ReadingQuality><quality>{code}</quality></ReadingQuality>" for code in quality)
    period = f"<timePeriod><duration>{duration}</duration><start>{start}</start></timePeriod>"
    return f"<IntervalReading>{marks}{period}<value>{value}</value></IntervalReading>"


def hours(*values, duration=3600):
    return "".join(reading(NOON + index * duration, value, duration) for index, value in enumerate(values))


def block(hours, *readings, said=""):
    interval = f"<interval><duration>{hours * 3600}</duration><start>{NOON}</start>{said}</interval>"
    return interval + "".join(f"<IntervalReading>{each}</IntervalReading>" for each in readings)


def series(name, readings, point="7", service=0, **fields):
    address = f"UsagePoint/{point}/MeterReading/{name}"
    described = "".join(f"<{key}>{value}</{key}>" for key, value in ({"uom": 72} | fields).items())
    return [
        entry("UsagePoint", f"<ServiceCategory><kind>{service}</kind></ServiceCategory>", f"UsagePoint/{point}"),
        entry("MeterReading", own=address, related=[f"https://utility.example/espi/resource/ReadingType/{name}"]),
        entry("ReadingType", described, f"/ReadingType/{name}"),
        entry("IntervalBlock", readings, f"{address}/IntervalBlock/1"),
    ]


def document(entries):
    return f'<?xml version="1.0"?>\n<feed>{"".join(entries)}</feed>'


def read(entries, run=None, **options):
    text = entries if isinstance(entries, str) else document(entries)
    return read_green_button(io.BytesIO(text.encode()), "usage.xml", run or Run(), Source(path="usage.xml", **options))


def summary(feeds):
    return [(feed.id, feed.direction, feed.kwh.round(9).tolist()) for feed in feeds]


TWO_WAY = [
    *series("out", hours(5, 6), flowDirection=19, powerOfTenMultiplier=3),
    *series("in", hours(2_000_000, 1_000_000), flowDirection=1, powerOfTenMultiplier=-3),
    *series("gas", hours(9, 9), point="8", service=1, uom=169),
]


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.permutations(TWO_WAY))
def test_links_decide_unit_and_direction_whatever_the_order(entries):
    run = Run()
    assert summary(read(entries, run)) == [("7", "delivered", [2, 1]), ("7", "received", [5, 6])]
    assert "therms of gas" in run.findings[0].message


def test_a_feed_without_links_reads_when_it_has_one_type():
    bare = [entry("ReadingType", "<uom>72</uom>"), entry("IntervalBlock", hours(500))]
    assert summary(read("\n  " + document(bare))) == [("", "delivered", [0.5])]


def test_mean_power_becomes_energy():
    assert summary(read(series("a", hours(8000, 4000, duration=900), uom=38))) == [("7", "delivered", [2, 1])]


@pytest.mark.parametrize(
    "lesser",
    [
        {"uom": 38},
        {"flowDirection": 4},
        {"readings": hours(7000, duration=86400)},
        {"accumulationBehaviour": 3},
        {"phase": 128},
        {"flowDirection": 15},
        {"tou": 2},
        {"dataQualifier": 8},
    ],
)
def test_the_same_energy_is_never_counted_twice(lesser):
    entries = series("b", **{"readings": hours(7000, 9000)} | lesser) + series("a", hours(2000, 1000))
    assert summary(read(entries)) == [("7", "delivered", [2, 1])]


@pytest.mark.parametrize("start", [NOON, f"{NOON}.4", NOON * 1000, "2024-07-01T08:00:00-04:00"])
def test_starts_as_utilities_write_them(start):
    (feed,) = read(series("a", reading(start, 1, duration=""), intervalLength=900))
    assert (feed.starts.tolist(), feed.durations.tolist()) == ([NOON], [900])


def test_estimates_keep_their_method_and_a_blank_is_not_zero():
    readings = reading(NOON, 1, quality=[9, 17]) + reading(NOON + 3600, "") + reading(NOON + 7200, 1)
    (feed,) = read(series("a", readings, defaultQuality=17))
    assert feed.estimated.tolist() == [True, False]
    assert ESTIMATE_METHODS[feed.quality[0]] == "estimated by linear interpolation"


@pytest.mark.parametrize(
    ("name", "parts", "said"),
    [
        ("phase", [128, 65, 32], "parts_added"),
        ("phase", [512, 256], "parts_added"),
        ("phase", [128, 64], "parts_missing"),
        ("flowDirection", [15, 18], "parts_added"),
        ("tou", [1, 2, 3], "parts_added"),
    ],
)
def test_a_meters_parts_are_added(name, parts, said):
    run, entries = Run(), [each for code in parts for each in series(code, hours(1000, 2000), **{name: code})]
    assert summary(read(entries, run)) == [("7", "delivered", [len(parts), 2 * len(parts)])]
    assert [finding.code for finding in run.findings] == [said]


def test_an_interval_that_lacks_a_phase_is_missing_and_one_estimate_marks_the_sum():
    estimated = reading(NOON, 1000, quality=[8])
    (feed,) = read(series("a", hours(1000, 1000), phase=512) + series("b", estimated, phase=256))
    assert (feed.kwh.tolist(), feed.estimated.tolist()) == ([2], [True])


def test_quadrants_give_the_direction():
    entries = series("a", hours(1000), flowDirection=10) + series("b", hours(2000), flowDirection=8)
    assert summary(read(entries)) == [("7", "delivered", [2]), ("7", "received", [1])]


@pytest.mark.parametrize("accumulation", [1, 2, 3, 9, 13, 14])
@pytest.mark.parametrize(("first", "dropped"), [(7_000_000, None), (9_950_000, None), (7_000_000, 9)])
def test_a_register_gives_the_energy_between_its_readings(accumulation, first, dropped):
    used = np.random.default_rng(accumulation).integers(3000, 9000, 24)
    register = (first + np.cumsum([0, *used])) % 10**7
    expected = dict(zip(range(NOON, NOON + 86400, 3600), used / 1000, strict=True))
    if dropped:
        register[dropped] = 0
        del expected[NOON + (dropped - 1) * 3600], expected[NOON + dropped * 3600]
    (feed,) = read(series("a", hours(*register), accumulationBehaviour=accumulation))
    assert dict(zip(feed.starts.tolist(), feed.kwh, strict=True)) == pytest.approx(expected)


def test_a_register_read_at_each_periods_end_counts_an_interval_later():
    (feed,) = read(series("a", hours(5000, 6000, 8000), accumulationBehaviour=1), stamp="end")
    assert (feed.starts.tolist(), feed.kwh.tolist()) == ([NOON + 3600, NOON + 7200], [1, 2])


def test_load_that_is_marked_as_a_register_is_read_as_load():
    run = Run()
    (feed,) = read(series("a", hours(3000, 1000, 4000, 2000), accumulationBehaviour=1), run)
    assert (feed.kwh.tolist(), run.findings[0].code) == ([3, 1, 4, 2], "cumulative_assumed")


@pytest.mark.parametrize("described", [{"intervalLength": 3600}, {}])
def test_readings_without_a_period_fill_their_block(described):
    (feed,) = read(series("a", block(2, "<value>1</value>", "<value>2</value>"), **described))
    assert (feed.starts.tolist(), feed.durations.tolist()) == ([NOON, NOON + 3600], [3600, 3600])


@pytest.mark.parametrize(("said", "options"), [("<unitOfMeasure>kWH</unitOfMeasure>", {}), ("", {"unit": "kWh"})])
def test_a_bare_block_takes_its_own_unit_or_the_one_given(said, options):
    readings = [
        f"<timePeriod><start>{NOON + at * 900}</start></timePeriod>"
        f"<readingQuality>{word}</readingQuality><value>2</value>"
        for at, word in enumerate(["ACTUAL", "ESTIMATED", "MISSING"])
    ]
    (feed,) = read([entry("IntervalBlock", block(1, *readings, said=said))], **options)
    assert (feed.kwh.tolist(), feed.durations.tolist(), feed.estimated.tolist()) == ([2, 2], [900, 900], [False, True])


def test_an_unknown_quality_is_what_the_source_says():
    (feed,) = read(series("a", reading(NOON, 1, quality=[99])), unknown_codes="estimated")
    assert feed.estimated.tolist() == [True]


def test_one_page_of_several_is_pointed_out():
    run = Run()
    read(['<link rel="next" href="?page=2"/>', *series("a", hours(1))], run)
    assert [(finding.severity, finding.code) for finding in run.findings] == [("warning", "more_pages")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('<!DOCTYPE f [<!ENTITY a "aa">]><feed>&a;</feed>', "entities"),
        ("<a>" * 100, "nested"),
        pytest.param("<feed><!--" + "x" * 5_000_000, "longer", id="endless comment"),
        pytest.param("<feed>" + "".join(f"<n{index}/>" for index in range(3000)), "names", id="endless names"),
        ('<?xml version="1.0" encoding="no-such"?><feed/>', "encoding"),
        ("<html/>", "no IntervalReading"),
        (document(series("a", hours(1)))[:-20], "cut short"),
        (document(series("a", hours("lots"))), "'lots'"),
        (document(series("a", reading("soon", 1))), "'soon'"),
        (document(series("a", hours(1), uom="")), "no unit"),
        (document(series("a", hours(1), powerOfTenMultiplier=999)), "multiplier"),
        (document(series("a", hours(1), dataQualifier=16)), "maximum"),
        (document(series("a", hours(1), flowDirection=20)), "flow direction"),
        *(
            (document(series("a", hours(1), **{name: 99})), f"“99” for its {name}")
            for name in ("accumulationBehaviour", "commodity", "dataQualifier", "flowDirection", "phase")
        ),
        (document(series("a", reading(NOON, 1, quality=[17, 99]))), "quality of 1 reading"),
        (document(series("a", hours(1), defaultQuality=3)), "“3”"),
        (document(series("a", hours(*range(90_000, 90_300, 10)), accumulationBehaviour=4)), "rise like one"),
        (document(series("a", hours(1), phase=132) + series("b", hours(1), phase=66)), "overlap"),
        (document(series("a", block(3, "<value>1</value>", "<value>2</value>"), intervalLength=3600)), "do not fill"),
        (document([entry("IntervalBlock", hours(1))]), "no unit"),
        (document(TWO_WAY).replace("resource/ReadingType", "lost"), "unit and direction"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_refusal_names_the_cause(text, cause):
    with pytest.raises(InputRefused, match=cause):
        read(text)


def test_a_damaged_feed_is_read_or_refused_and_many_are_each():
    junk = ["", "nan", "-1", "0", "1e400", "9" * 400, "²", "<entry/>", "<IntervalReading/>", "<IntervalBlock/>"]
    register = series("r", hours(5000, 6000, 8000), point="9", accumulationBehaviour=1, phase=128)
    whole = document(TWO_WAY + register + series("t", block(1, "<value>1</value>"), point="10"))
    chance, refused = random.Random(1), 0
    for _ in range(300):
        parts = whole.replace(">", ">\0").replace("<", "\0<").split("\0")
        for _ in range(2):
            parts[chance.randrange(0, len(parts), chance.choice([1, 2, 2]))] = chance.choice(junk)
        try:
            assert all(np.isfinite(feed.kwh).all() and (feed.durations > 0).all() for feed in read("".join(parts)))
        except InputRefused:
            refused += 1
    assert 45 < refused < 255


@pytest.mark.parametrize(
    ("name", "totals"),
    [
        ("official_15min_eastern_dst.xml", [1391.666]),
        ("official_nine_days.xml", [199.563]),
        ("pge_two_usagepoints_reverse_flow.xml.gz", [114.721197, 34.243198]),
    ],
)
def test_real_feeds(name, totals):
    path = reference_file(f"meters/{name}")
    with (gzip.open if name.endswith(".gz") else open)(path, "rb") as stream:
        assert [feed.kwh.sum() for feed in read_green_button(stream, name, Run())] == pytest.approx(totals)
