"""How long a year's pages take, and how often a year's sample covers the truth.

python -m benchmarks.years [FILINGS [ROWS_IN_EACH]]

One plan is filed and approved through the services. The others are copies of its records, under 50 providers.
"""

import os
import statistics
import sys
import time
from tempfile import TemporaryFile

import django
import numpy as np
import pandas as pd

from calculations.sampling.proportional import located, points
from calculations.sampling.rates import exact_interval

TRIALS = 2000


def coverage():
    """Rows of very unequal kW. In one population the large rows fail more, and in one they fail less."""
    chance = np.random.default_rng(0)
    watts = chance.lognormal(7, 1.6, 5000).astype(int) + 1
    large = watts > np.quantile(watts, 0.9)
    odds = {"1% at random": 0.01, "10% at random": 0.1, "large rows": np.where(large, 0.5, 0.02)}
    odds["small rows"] = np.where(large, 0.01, 0.5)
    failing = {name: chance.random(len(watts)) < each for name, each in odds.items()}
    drawn = np.array([[at for at, _ in located(watts.tolist(), list(points(str(n), 300)))] for n in range(TRIALS)])
    for name, fails in failing.items():
        truth = watts[fails].sum() / watts.sum()
        for draws in (30, 60, 300):
            low, high = np.array([exact_interval(count, draws) for count in fails[drawn[:, :draws]].sum(axis=1)]).T
            covered, bounded = np.mean((low <= truth) & (truth <= high)), np.mean(truth <= high)
            print(f"{name} ({truth:.1%} of kW), {draws} draws: covers {covered:.1%}, upper end holds {bounded:.1%}")


def filed(rows):
    from django.core.management import call_command

    from mvportal.demo.loading import settle
    from submissions.demo import data
    from submissions.states import State
    from tests.world import World

    call_command("migrate", verbosity=0)
    world = World()
    resource = world.a.resource("Lamps", "PECO", world.auction.year - 1)
    draft = world.a.answered("Lamps", world.auction, [resource])
    measures = data.measure_rows("Lamps", "PECO", "PA", resource.installation_period, sites=rows)
    for number, row in enumerate(measures):
        row |= {"address": f"{number + 1} Long Road", "site": f"Site {number}"} | (
            {} if number % 3 else {"rights_document": "not signed"}
        )
    world.a.upload_measures(draft, measures)
    world.a.claim(draft)
    world.a.submit(draft)
    settle()
    plan = world.decided(draft, State.APPROVED)
    settle()
    return world, plan


def copy_of(row, **changes):
    fields = {
        field.attname: getattr(row, field.attname) for field in row._meta.concrete_fields if not field.primary_key
    }
    return type(row).objects.create(**fields | changes)


def multiply(plan, filings):
    from django.db import transaction

    resource, matching, values = (
        plan.claims.get().resource,
        plan.revision.matchings.get(),
        list(plan.decision.values.all()),
    )
    providers, zones = [copy_of(plan.organisation, name=f"Provider {n}") for n in range(50)], list(plan.book.zones)
    with transaction.atomic():
        for n in range(1, filings):
            owner = {"organisation_id": providers[n % 50].pk}
            own = copy_of(resource, name=f"Lamps {n}", zone=zones[n % len(zones)], **owner)
            submission = copy_of(plan, reference=f"COPY-{n}", **owner)
            revision = copy_of(plan.revision, submission_id=submission.pk)
            revision.resources.add(own)
            decision = copy_of(plan.decision, revision_id=revision.pk)
            for value in values:
                copy_of(value, decision_id=decision.pk, resource_id=own.pk)
            type(plan).objects.filter(pk=submission.pk).update(revision=revision, decision=decision)
            totals = {str(own.pk): matching.totals[str(resource.pk)]}
            copy_of(matching, submission_id=submission.pk, totals=totals).revisions.add(revision)


def enlarge(plan, rows):
    """The filing's own rows, repeated."""
    from django.core.files import File

    from calculations.matching.tables import read_stored
    from calculations.methods.evidence.documents import OnFile
    from calculations.methods.evidence.ledger import write_ledger
    from mvportal.files.services import store
    from reviews.double_claims.selectors import measure_tables

    with measure_tables(plan.revision.content).get().file.open() as stream:
        piece = pd.concat(read_stored(stream)).assign(resource=plan.claims.get().resource_id)
    with TemporaryFile() as target:
        write_ledger(target, [piece] * (rows // len(piece)), OnFile([]))
        target.flush()
        plan.revision.matchings.update(rows=store(File(target, name="rows.parquet")))


def timed(client, what, path):
    spent = []
    for _ in range(6):
        wall, cpu = time.perf_counter(), time.process_time()
        response = client.get(path)
        assert response.status_code == 200, what
        b"".join(response.streaming_content) if response.streaming else response.content
        spent.append((time.perf_counter() - wall, time.process_time() - cpu))
    wall, cpu = map(statistics.median, zip(*spent[1:], strict=True))
    print(f"{what}: {wall:.2f} s, of which {cpu:.2f} s of processor")


def pages(filings, rows):
    from django.test import Client
    from django.urls import reverse

    from reviews.years.access import ProgrammeYear
    from reviews.years.granting import grant_year

    world, plan = filed(rows)
    multiply(plan, filings)
    year, client = ProgrammeYear("pjm-ee", plan.year), Client()
    grant_year(year, world.auditor.memberships.get().organisation, by=world.reviewer, reason="Benchmark.")
    client.force_login(world.auditor)
    lacking = reverse("coverage:rows", args=[plan, 1, plan.claims.get().resource_id]) + "?lacking=rights"
    print(f"{filings:,} filings of {rows:,} rows")
    timed(client, "The year's page", year.get_absolute_url())
    timed(client, "Its export", reverse("years:export", args=year.address))
    timed(client, "The register of decisions", reverse("years:decisions"))
    timed(client, "A search of the records", reverse("reviews:records") + "?q=peco")
    timed(client, "A resource's rows without a contract", lacking)
    enlarge(plan, filings * rows // 5)
    timed(client, f"The same, in one filing of {filings * rows // 5:,} rows", lacking)


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    sizes = [*map(int, sys.argv[1:]), None, None]
    coverage()
    pages(sizes[0] or 1000, sizes[1] or 5000)
