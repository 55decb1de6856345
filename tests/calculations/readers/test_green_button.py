import contextlib
import gzip
import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.findings import InputRefused
from calculations.readers.green_button import ESTIMATE_METHODS, read_green_button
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


def read(entries, run=None):
    text = entries if isinstance(entries, str) else document(entries)
    return read_green_button(io.BytesIO(text.encode()), "usage.xml", run or Run())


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
    [{"uom": 38}, {"flowDirection": 4}, {"readings": hours(7000, duration=86400)}, {"accumulationBehaviour": 3}],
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
        (document(TWO_WAY).replace("resource/ReadingType", "lost"), "unit and direction"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_refusal_names_the_cause(text, cause):
    with pytest.raises(InputRefused, match=cause):
        read(text)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.data())
def test_a_damaged_feed_is_read_or_refused(data):
    parts = document(TWO_WAY).replace(">", ">\0").replace("<", "\0<").split("\0")
    for _ in range(3):
        junk = st.sampled_from(["", "nan", "-1", "1e400", "9" * 400, "²", "<entry/>", "<IntervalReading/>"])
        parts[data.draw(st.integers(0, len(parts) - 1))] = data.draw(junk)
    with contextlib.suppress(InputRefused):
        assert all(np.isfinite(feed.kwh).all() and (feed.durations > 0).all() for feed in read("".join(parts)))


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
