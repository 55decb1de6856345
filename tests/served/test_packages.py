"""Every package of the whole demo, which is loaded only here, for the served portal."""

import subprocess
import sys
from pathlib import Path

import pytest

from calculations.records.packages.verifying import verify

pytestmark = pytest.mark.scenes("all")

ROOT = Path(__file__).parents[2]


def test_every_package_of_the_demo_verifies_after_the_parameters_have_changed(portal, tmp_path):
    command = [sys.executable, "-m", "tests.served.exporting", tmp_path]
    exported = subprocess.run(command, env=portal.environment, cwd=ROOT, capture_output=True, text=True)
    assert exported.returncode == 0, exported.stderr
    decided, key = exported.stdout.splitlines()[-2:]
    packages = sorted(tmp_path.iterdir())
    assert len(packages) == int(decided) > 20
    assert {path.name: problems for path in packages if (problems := verify(path, key=key).problems)} == {}
