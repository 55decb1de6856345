"""The seeded runs, shared among four portals so that their waiting overlaps."""

from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from benchmarks.faults.deployment import deployment
from benchmarks.faults.outcomes import Outcome, summary

PORTALS = 4


def is_embedded(seed: int) -> bool:
    return seed % PORTALS == PORTALS - 1


def run_on_one_portal(seeds: list[int]) -> list[Outcome]:
    """In a process of its own, since Django can be set up for one database only."""
    with deployment(embedded=is_embedded(seeds[0])) as portal:
        from benchmarks.faults.catalogue import fault_for
        from benchmarks.faults.journey import Journey
        from benchmarks.faults.people import People

        people, outcomes = People(portal), []
        for seed in seeds:
            fault = fault_for(portal, seed, turn=seed // PORTALS + 3 * (seed % PORTALS))
            outcomes.append(Journey(portal, people, seed, fault).run())
            print(outcomes[-1], flush=True)
        return outcomes


def all_hold(seeds: list[int]) -> bool:
    by_portal = defaultdict(list)
    for seed in seeds:
        by_portal[seed % PORTALS].append(seed)
    with ProcessPoolExecutor(PORTALS, get_context("spawn"), max_tasks_per_child=1) as pool:
        outcomes = [outcome for some in pool.map(run_on_one_portal, by_portal.values()) for outcome in some]
    print(summary(outcomes))
    return not any(outcome.violations for outcome in outcomes)
