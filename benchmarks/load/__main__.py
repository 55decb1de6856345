"""Times the portal at two sizes, then through a deadline's last minute. Exits with 1 on a miss.

It starts all that it needs, on loopback: PostgreSQL and Redis must be installed, unless you pass --embedded.
"""

import argparse
import sys
from pathlib import Path

from benchmarks.load import pages
from benchmarks.load.figures import verdict
from benchmarks.load.portals import Portal, seeded, stocked

SMALL = 20
"""Providers."""
PARTS = ("pages", "routines", "certificates", "rush")


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benchmarks.load", description=__doc__)
    parser.add_argument("--embedded", action="store_true", help="on SQLite and the folder broker")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--providers", type=int, default=200, help="each has 50 submissions; try 1000 for the pages")
    parser.add_argument("--clients", type=int, default=50, help="each sends four plans in time, and one late")
    parser.add_argument("--requests", type=int, default=200, help="of each page that has a target, at each size")
    parser.add_argument("--folder", type=Path, help="keep the seed here, and use it again on the same day")
    options = parser.parse_args()
    if options.providers < max(SMALL, options.clients + 3):
        parser.error("--providers must be at least 20, and 3 more than --clients")
    return options


def _at_both_sizes(small: Portal, large: Portal, options: argparse.Namespace) -> list[bool]:
    print(f"Small: {small.call('catalogue.size')}")
    holds = []
    if "pages" in options.only:
        for portal in (small, large):
            print(f"A worker adds up the overview in {portal.call('catalogue.add_up_overview'):.1f} s.")
        with small.running("web"), large.running("web"):
            holds.append(pages.measure(small, large, options.requests))
    if "routines" in options.only:
        print(f"\n{'Routines':<58}{'ms':>8}{'queries':>8}{'ms':>8}{'queries':>8}")
        few, many = small.call("chores.costs"), large.call("chores.costs")
        for name in few:
            print(f"{name:<58}" + "".join(f"{1000 * cost[0]:8.0f}{cost[1]:8}" for cost in (few[name], many[name])))
    return holds


def _with_workers(portal: Portal, options: argparse.Namespace) -> list[bool]:
    holds = []
    portal.give_own_clock()
    with portal.running("serve", "--demo"):
        if "certificates" in options.only:
            holds.append(portal.call("certificates.measure", portal.port, [options.clients + 1, options.clients + 2]))
        if "rush" in options.only:
            holds.append(portal.call("rush.measure", portal.port, options.clients))
    errors = [line for line in portal.log.read_text().splitlines() if '"ERROR"' in line.upper()]
    return [*holds, verdict(not errors, "\n".join([f"{len(errors)} errors were logged", *errors[:3]]))]


def main() -> int:
    options, holds = _options(), []
    sys.stdout.reconfigure(line_buffering=True)
    with seeded(options.folder) as seed, stocked(seed, options.providers, embedded=options.embedded) as large:
        print(f"Full size: {large.call('catalogue.size')}")
        if {"pages", "routines"} & set(options.only):
            with stocked(seed, SMALL, embedded=options.embedded) as small:
                holds += _at_both_sizes(small, large, options)
        if {"certificates", "rush"} & set(options.only):
            holds += _with_workers(large, options)
    return 0 if all(holds) else 1


if __name__ == "__main__":
    sys.exit(main())
