"""Timing pages over HTTP, one request at a time. Two sizes take turns, so that a slow moment falls on both."""

import time
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import cycle

from benchmarks.load.clients import Client
from benchmarks.load.figures import percentile, verdict
from benchmarks.load.portals import Portal

MOST_MS, MOST_GROWTH = 200, 1.2
_PATIENCE_SECONDS = 30


def measure(small: Portal, large: Portal, requests: int) -> bool:
    print(f"\n{'Milliseconds':<28}{'median':>8}{'p95':>8}{'median':>8}{'p95':>8}{'growth':>8}")
    targets = list(_table([small, large], "catalogue.with_targets", requests, 0.95))
    list(_table([small, large], "catalogue.others", max(1, requests // 40), 0.5))
    holds = [
        verdict(
            ms <= MOST_MS and growth <= MOST_GROWTH,
            f"{name}: {ms:.0f} ms at p95, {growth:.2f}× that at 1,000 submissions",
        )
        for name, ms, growth in targets
    ]
    return all(holds)


def _table(
    portals: Sequence[Portal], catalogue: str, requests: int, share: float
) -> Iterator[tuple[str, float, float]]:
    """Prints a line for each page, and gives the percentile `share` at the larger size, with its growth."""
    pages = [portal.call(catalogue) for portal in portals]
    for name in pages[0]:
        visits = [
            [(_client(at.port, who), path) for who, path in own[name]] for at, own in zip(portals, pages, strict=True)
        ]
        few, many = _timed(visits, requests)
        growth = percentile(many, share) / percentile(few, share)
        cells = "".join(f"{percentile(each, at):8.0f}" for each in (few, many) for at in (0.5, 0.95))
        print(f"{name:<28}{cells}{growth:8.2f}", flush=True)
        yield name, percentile(many, share), growth


def _timed(visits: list[list[tuple[Client, str]]], requests: int) -> list[list[float]]:
    """Each address is opened once beforehand, which compiles its templates."""
    for client, path in (visit for own in visits for visit in own):
        client.get(path)
    turns, give_up = [cycle(own) for own in visits], time.monotonic() + _PATIENCE_SECONDS + requests / 2
    times: list[list[float]] = [[] for _ in visits]
    while len(times[0]) < requests and time.monotonic() < give_up:
        for taken, (client, path) in zip(times, map(next, turns), strict=True):
            taken.append(1000 * client.get(path).seconds)
    return times


@cache
def _client(port: int, who: str) -> Client:
    client = Client(port)
    if not who.startswith("Bearer "):
        return client.sign_in(who)
    client.headers["Authorization"] = who
    return client
