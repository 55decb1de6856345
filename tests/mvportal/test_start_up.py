import re
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.once

ROOT = Path(__file__).parents[2]
FOR_WORKERS = {"numpy", "pandas", "pyarrow", "scipy", "weasyprint", "xlsxwriter"}
REGISTERS = re.compile(r"^(@\w+\.register\(|@job\b|@panel\b|add_link\(|suppliers\[)", re.MULTILINE)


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


def test_every_module_that_registers_something_is_loaded(loaded):
    """One that is not would go unnoticed: a panel, a reminder or a part of an audit package would just be missing."""
    registering = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        for package in ("api", "mvportal", "programmes", "reviews", "submissions")
        for path in (ROOT / package).rglob("*.py")
        if REGISTERS.search(path.read_text())
    }
    assert len(registering) > 50
    assert not {name for name in registering - loaded if "demo" not in name.split(".")}
