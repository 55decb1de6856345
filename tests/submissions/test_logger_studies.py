import numpy as np
import pytest
from django.urls import reverse

from mvportal.demo.loading import settle
from submissions.demo.filing import calculate_with
from tests.api.support import Api, ok
from tests.calculations.methods.loggers import made

ODD = "=Hall <b>&B"
TRUTHS = [made.office(seed, days=8) for seed in range(4)]
SHARES = [made.share_on(truth) for truth in TRUTHS]
FILES = {
    "a.csv": made.hobo_state(TRUTHS[0], "Mill", 10400001),
    "b.csv": made.dent_transitions(TRUTHS[1], "Shop"),
    "c.csv": made.hobo_levels(made.readings(TRUTHS[2], 15, 5, 400), ODD, 10400003),
    "d.csv": made.hobo_state(TRUTHS[3], "Spare", 10400004),
}
SITES = b"site,serial\nMill,\nShop,\nSchool,10400003\nDepot,\n"


@pytest.fixture
def study(world):
    files = {"logs": ("loggers.zip", made.zipped(FILES)), "sample": ("sites.csv", SITES)}
    return calculate_with(world.draft(), "logger_study", by=world.a.preparer, files=files)


@pytest.fixture
def browser(world, signed_in):
    return signed_in(world.a.preparer)


def address(page, study):
    return reverse(f"loggers:{page}", args=[study.submission.reference, study.pk])


def post(browser, page, study, name=None, **data):
    data = {"version": study.version} | data
    response = browser.post(address(page, study), data, query_params={"name": name} if name else {})
    settle()
    study.refresh_from_db()
    return response


def factor(study):
    return study.calculation.result.values["summer_cf"]


def test_a_logger_is_matched_left_out_and_put_back_without_another_upload(study, browser):
    page = browser.get(study.get_absolute_url()).text
    assert "Sites of the sample without a logger: Depot." in page
    assert "=Hall &lt;b&gt;&amp;B" in page
    assert factor(study) == pytest.approx(np.mean(SHARES[:3]))

    post(browser, "adjust", study, "Spare", site="Depot")
    assert factor(study) == pytest.approx(np.mean(SHARES))

    post(browser, "adjust", study, "Spare", site="Depot", left_out="It fell down.")
    assert factor(study) == pytest.approx(np.mean(SHARES[:3]))

    post(browser, "adjust", study, "Spare", site="Depot", left_out="It fell down.", action="put_back")
    assert factor(study) == pytest.approx(np.mean(SHARES))

    browser.post(study.get_absolute_url(), {"version": study.version, "population": "500"})
    study.refresh_from_db()
    assert study.calculation.request["adjustments"] == [{"logger": "Spare", "site": "Depot"}]


def test_a_threshold_is_shown_on_the_readings_and_changed(study, browser):
    page = browser.get(address("adjust", study), {"name": ODD}).text
    assert "Readings and the threshold" in page
    assert "lux, which its readings suggest" in page
    post(browser, "adjust", study, ODD, threshold="1")
    assert factor(study) == pytest.approx(np.mean([*SHARES[:2], 1]))


def test_a_colleagues_change_is_not_overwritten_unseen(study, browser):
    seen = study.version
    post(browser, "adjust", study, "Mill", left_out="Stolen")
    assert "Yours are not saved yet" in post(browser, "adjust", study, "Mill", version=seen).text
    assert study.answers["adjustments"][0]["left_out"] == "Stolen"


def test_a_file_that_cannot_be_read_can_be_left_out(world, browser):
    logs = made.zipped(FILES | {"site 9/e.csv": "time,state\n2024-07-08 14:00,on\nlater,off\n"})
    study = calculate_with(world.draft(), "logger_study", by=world.a.preparer, files={"logs": ("loggers.zip", logs)})
    assert "leave out e.csv" in browser.get(study.get_absolute_url()).text
    post(browser, "adjust", study, "e.csv", left_out="The download failed.")
    assert factor(study) == pytest.approx(np.mean(SHARES))


def test_the_api_leaves_a_logger_out(world, study):
    api, reference = Api.of(world.a.preparer), study.submission.reference
    answers = {"adjustments": [{"logger": "Mill", "left_out": "Stolen"}]}
    changed = ok(api.change_analysis(reference, study.pk, version=study.version, answers=answers))
    settle()
    result = ok(api.get_calculation(reference, changed["calculation"]["id"]))["result"]
    assert result["values"]["summer_cf"] == pytest.approx(np.mean(SHARES[1:3]))
