"""python -m benchmarks.faults [runs | planted | stopping]

runs      seeded runs, each with one fault. Every fourth seed is on the embedded default.
planted   breaks each rule on purpose, to show that the checker notices.
stopping  stops `mvportal serve` with each signal, at each stage of its life.
"""

import argparse
import sys

from benchmarks.faults import runs
from benchmarks.faults.deployment import deployment


def main() -> bool:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("what", nargs="?", choices=["runs", "planted", "stopping"], default="runs")
    parser.add_argument("--seeds", nargs="+", type=int, default=list(range(300)), help="default: 0 to 299")
    options = parser.parse_args()
    if options.what == "runs":
        return runs.all_hold(list(dict.fromkeys(options.seeds)))
    with deployment(embedded=True) as portal:
        from benchmarks.faults import planted, stopping

        return planted.all_are_caught(portal) if options.what == "planted" else stopping.nothing_is_left(portal)


if __name__ == "__main__":
    sys.exit(not main())
