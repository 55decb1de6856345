"""Files 200 honest plans and reports and 40 faulty ones through the portal's services, in a database of its own.

python -m benchmarks.plausibility [--faults tuning|held-out] [--seed N] [--only isone]
"""

import argparse
import os
import tempfile
import time

import django
from django.core.management import call_command


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--faults", choices=["tuning", "held-out"], default="held-out")
    parser.add_argument("--seed", type=int, help="of the honest filings; 1 for tuning and 2 for held-out")
    parser.add_argument("--only", nargs="*", choices=["isone", "pjm_ee", "pjm_dr", "coned_nws"])
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {"MVPORTAL_DATA": folder, "DJANGO_SETTINGS_MODULE": "mvportal.settings"}
        for name in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(name, None)
        django.setup()
        call_command("migrate", verbosity=0)
        from benchmarks.plausibility.trial import report, run

        held_out, started = asked.faults == "held-out", time.process_time()
        report(run(held_out, 1 + held_out if asked.seed is None else asked.seed, asked.only))
        print(f"{time.process_time() - started:.0f} s of CPU")


if __name__ == "__main__":
    main()
