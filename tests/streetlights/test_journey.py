import io
import json
import zipfile

import pytest
from pypdf import PdfReader

from tests.elsewhere import printed_by, python

pytestmark = pytest.mark.once

ADDED = {"MVPORTAL_PROGRAMMES": "tests.streetlights"}
VERIFY = "import sys; sys.modules['django'] = None; from mvportal.cli import main; sys.exit(main())"


def test_a_fifth_programme_goes_from_filing_to_a_package_that_verifies_offline(tmp_path):
    seen = printed_by("tests.streetlights.journey:run", tmp_path, **ADDED)
    assert seen["findings"] == ["no_schedule"]
    assert "Main Street: 4% of lamps are out." in seen["workbench"]

    [package] = tmp_path.glob("SL-*.zip")
    with zipfile.ZipFile(package) as held:
        [notice] = [held.read(name) for name in held.namelist() if name.endswith("-council.pdf")]
    words = " ".join(PdfReader(io.BytesIO(notice)).pages[0].extract_text().split())
    assert "The saving in Lamps is approved: 72.0 kW." in words

    verified = python("-c", VERIFY, "verify", package, "--json", **ADDED)
    assert (verified.returncode, json.loads(verified.stdout)["verified"]) == (0, True)
    without = python("-c", VERIFY, "verify", package)
    assert (without.returncode, without.stderr) == (1, "")
    assert "streetlights" in without.stdout
