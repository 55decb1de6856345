import pytest
from pydantic import ValidationError

from calculations import ENGINE_VERSION
from calculations import corrections as listed
from calculations.corrections import RELEASES, Correction, corrections, corrections_since
from calculations.corrections.files import files_read
from calculations.methods import method_names


def test_each_correction_names_real_methods_and_a_real_engine():
    for correction in corrections():
        assert set(correction.methods) <= set(method_names()), correction
        assert 1 < int(correction.version) <= int(ENGINE_VERSION), correction
        assert correction.wrong.strip().endswith("."), correction


def test_each_earlier_engine_has_its_release():
    assert list(RELEASES) == [str(number) for number in range(1, int(ENGINE_VERSION))]


def test_a_correction_must_cover_something():
    with pytest.raises(ValidationError, match="give `methods` or `reads`"):
        Correction(version="2", wrong="Everything.")


@pytest.mark.parametrize(
    ("request_", "kinds"),
    [
        ({"method": "read.meter", "meter": "a.csv"}, {"table", "meter"}),
        ({"method": "read.weather", "weather": [{"path": "a.csv"}]}, {"table", "weather"}),
        ({"method": "pjm.eligibility", "installation_period": "2024/25", "year": "2026/27", "auction": "BRA"}, set()),
        ({"method": "no such method", "meter": "a.csv"}, set()),
    ],
)
def test_the_kinds_of_file_follow_from_the_request(request_, kinds):
    assert files_read(request_) == kinds


def test_only_a_later_correction_of_the_method_or_its_files_counts(monkeypatch):
    meters = Correction(version="2", reads=["meter"], wrong="Meters.")
    weather = Correction(version="2", reads=["weather"], wrong="Weather.")
    named = Correction(version="2", methods=["read.meter"], wrong="This method.")
    monkeypatch.setattr(listed, "corrections", lambda: (meters, weather, named))
    request = {"method": "read.meter", "meter": "a.csv"}

    assert corrections_since("1", request) == [meters, named]
    assert corrections_since("2", request) == corrections_since("0", request) == corrections_since("x", request) == []
