import subprocess
import sys

import pytest

pytestmark = pytest.mark.once

FOR_WORKERS = {"numpy", "pandas", "pyarrow", "scipy", "weasyprint", "xlsxwriter"}


@pytest.fixture(scope="module")
def loaded():
    """The modules of a new process. In this one, the tests have imported everything."""
    script = "import sys, django; django.setup(); import mvportal.urls; print(*sys.modules)"
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    return set(ran.stdout.split())


def test_the_portal_starts_without_the_libraries_that_calculate_and_print(loaded):
    """Every command and every process would wait for them."""
    assert "api.v1" in loaded
    assert not FOR_WORKERS & loaded
