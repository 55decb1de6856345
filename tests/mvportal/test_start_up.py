import subprocess
import sys

FOR_WORKERS = {"numpy", "pandas", "pyarrow", "scipy", "weasyprint", "xlsxwriter"}


def test_the_portal_starts_without_the_libraries_that_calculate_and_print():
    """Every command and every process would wait for them."""
    script = "import sys, django; django.setup(); import mvportal.urls; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "api.v1" in loaded
    assert not FOR_WORKERS & set(loaded)
