import io
from datetime import date

import pandas as pd
import pytest

from calculations.calendars.windows import hour_on
from calculations.readers.sources import Source
from calculations.run import Run
from calculations.viewing.marks import marks_in, performance_hours, runs_of
from calculations.viewing.meter_copies import copy_readings
from calculations.viewing.periods import Period
from calculations.viewing.readings import MOST_POINTS, Readings, meters_in

JULY_16 = date(2024, 7, 16)
TUESDAY = Period.of_days(JULY_16, JULY_16)


def hours(first, last):
    return Period(hour_on(JULY_16, first), hour_on(JULY_16, last))


def test_no_zoom_hides_a_peak_or_a_gap(tmp_path):
    starts = pd.date_range("2024-06-01", "2024-08-31 23:45", freq="15min", tz="America/New_York")
    loads = pd.DataFrame({"North kWh": 10.0, "South kWh": 1.0}, starts.rename("interval_start"))
    loads.loc["2024-07-16 15:15", "North kWh"] = 90
    loads.loc["2024-07-16 03:00":"2024-07-16 04:45", "North kWh"] = None
    loads.to_csv(tmp_path / "meters.csv")
    copy_readings([Source(path="meters.csv")], Run(tmp_path), copy := io.BytesIO())
    together, north, _ = meters_in(copy)

    for period in (north.period, Period.holding(TUESDAY.start, "week"), TUESDAY):
        shown = Readings.of(copy, 1, north, period)
        assert len(shown.points()) <= MOST_POINTS
        assert max(point.most_kw for point in shown.points()) == 360
        assert [(mark.kind, mark.period) for mark in shown.marks()] == [("gap", hours(3, 5))]
    assert shown.kwh == pytest.approx(88 * 10 + 80)
    assert shown.plot(shown.marks()).traces[0].y.count(None) == 3
    assert Readings.of(copy, 0, together, hours(15, 16)).kw.tolist() == [124]
    heat_map = Readings.of(copy, 1, north, north.period).heat_map()
    assert [heat_map.cells[45][hour] for hour in (2, 3, 15)] == [40, None, 120]


def test_periods_follow_the_eastern_calendar():
    zoomed = [period := hours(15, 16)]
    while period := period.wider():
        zoomed.append(period)
    assert list(map(str, zoomed)) == [
        "July 16, 2024, 15:00 to 16:00 EDT",
        "Tuesday, July 16, 2024",
        "July 15, 2024 to July 21, 2024",
        "July 2024",
        "2024",
    ]
    assert [len(list(each.parts())) for each in zoomed] == [0, 24, 7, 31, 12]
    clocks_go_back = Period.of_days(date(2024, 11, 2), date(2024, 11, 2)).later()
    assert (len(list(clocks_go_back.parts())), str(zoomed[3].earlier())) == (25, "June 2024")


def test_each_program_marks_its_own_hours_and_events():
    def marked(programme, **request):
        found = performance_hours(request, Run().rules(programme), TUESDAY)
        return found and [run for run in runs_of(found) if run.overlaps(TUESDAY)]

    assert [marked("pjm-ee"), marked("isone"), marked("pjm-dr")] == [[hours(14, 18)], [hours(13, 17)], []]
    assert marked("isone", resource_type="seasonal_peak") is None
    assert marked("coned-nws", overload=["20:00", "02:00"]) == [hours(-4, 2), hours(20, 26)]
    window = {"start": "2024-07-16T14:00", "end": "2024-07-16T22:00Z"}
    request = {"events": [window], "event_days": ["2024-07-16"], "excluded": [window | {"meter": "South"}]}
    assert [mark.period for mark in marks_in(request, "North")] == [hours(14, 18), TUESDAY]
