"""How long the search for double claims takes, and how well it finds planted ones.

DATABASE_URL=postgres://… python benchmarks/double_claims.py [--rows 1000000]

Five times as many rows are stored first. It makes a database and a folder of its own, and removes both. The search
runs in a fresh process, from the calculation's stored table to the last match in the database.
"""

import argparse
import io
import multiprocessing
import os
import re
import tempfile
import time
from pathlib import Path

import django
import numpy as np
import pandas as pd
from double_claims_data import DISGUISES, installations, neighbours

STORED_REVISIONS = 50
YEAR = 2022


def file_table(provider: int, resources: dict[str, int], rows: pd.DataFrame, year: int):
    """A submitted revision whose calculation gave this table. `resources` holds their installation periods."""
    from calculations.records.revision import CalculationRecord, Content, ResourceRecord
    from calculations.spreadsheets import write_table
    from calculations.years import DeliveryYear
    from mvportal import clock
    from mvportal.accounts.models import Organisation, User
    from mvportal.files.services import store
    from submissions.models import Calculation, Resource, Revision, Submission

    organisation, _ = Organisation.objects.get_or_create(name=f"Provider {provider}", kind="provider")
    owner = {"organisation": organisation, "programme": "pjm-ee"}
    term, reference = DeliveryYear(year), f"B-{Submission.objects.count()}"
    submission = Submission.objects.create(
        reference=reference, kind_key="initial-plan", year=term, state="submitted", **owner
    )
    calculation, text = Calculation.objects.create(submission=submission), io.StringIO(newline="")
    write_table(text, rows.assign(file="measures.csv", row=np.arange(len(rows)) + 2))
    calculation.tables.create(name="measures", rows=len(rows), file=store(text.getvalue().encode()))
    records = [
        ResourceRecord(
            id=Resource.objects.get_or_create(name=name, **owner)[0].pk,
            name=name,
            zone="PPL",
            installation_period=DeliveryYear(period),
            details=[],
            answers=[],
            claimed={},
        )
        for name, period in resources.items()
    ]
    blank = dict.fromkeys(("offer", "label", "option"), "") | {"answers": [], "files": [], "resource": None}
    content = Content(
        **dict.fromkeys(("programme_name", "kind", "kind_label", "title", "provider", "occasion"), ""),
        reference=reference,
        programme="pjm-ee",
        year=term,
        month=None,
        auction=None,
        values=[],
        valuation=None,
        rule_parameters={},
        sections=[],
        resources=records,
        calculations=[CalculationRecord(id=calculation.pk, analysis=0, counts=True, request=None, **blank)],
    )
    officer, _ = User.objects.get_or_create(email="officer@example.com")
    revision = Revision.objects.create(
        submission=submission,
        number=1,
        content_json=content.as_text(),
        received_at=clock.now(),
        officer=officer,
        statements=[],
    )
    revision.resources.set([record.id for record in records])
    Submission.objects.filter(pk=submission.pk).update(revision=revision)
    return revision


def prepare(count: int) -> tuple[int, dict[str, pd.Series]]:
    """Provider 0 submits. Gives its revision, and the sites that it claims twice, by how."""
    from reviews.double_claims.registering import register_for

    random, size, each = np.random.default_rng(1), count * 5 // STORED_REVISIONS, count // 400
    carried, pool = [], []
    for number in range(STORED_REVISIONS):
        name, provider = f"Stored {number}", 0 if number < 4 else 1 + number % 9
        rows = installations(number * size, size, YEAR).assign(resource=name)
        register_for(file_table(provider, {name: YEAR}, rows, YEAR + 1))
        if provider:
            pool.append(rows.sample(each // 3, random_state=number).assign(resource="New"))
        else:
            carried.append(rows)
    rivals = pd.concat(pool).sample(frac=1, random_state=0)
    planted = {
        name: disguise(rivals[at * each : (at + 1) * each], random)
        for at, (name, disguise) in enumerate(DISGUISES.items())
    }
    decoys = neighbours(rivals[-4 * each :], random)
    moved = carried.pop()[:each]
    later = moved["installation_date"] + pd.Timedelta(days=365)
    planted["Moved to a later period"] = moved.assign(resource="Later", installation_date=later)
    rest = count - each - sum(map(len, [*carried, *planted.values(), decoys]))
    fresh = installations(5 * count, rest, YEAR).assign(resource="New")
    planted["Repeated in the table"] = fresh.sample(each, random_state=0)
    periods = {f"Stored {number}": YEAR for number in range(len(carried))} | {"New": YEAR, "Later": YEAR + 1}
    revision = file_table(
        0, periods, pd.concat([*carried, fresh, decoys, *planted.values()], ignore_index=True), YEAR + 2
    )
    return revision.pk, {name: rows["site"] for name, rows in planted.items()}


def timed_search(database: str, revision: int) -> tuple[float, float, float]:
    """Seconds on the clock, seconds of CPU, and the peak in MB."""
    django.setup()
    from django.db import connection

    from reviews.double_claims.jobs import find

    connection.settings_dict["NAME"] = database
    started, cpu = time.perf_counter(), time.process_time()
    find(lambda share, doing: None, revision=revision)
    connection.close()
    # getrusage would count the parent's peak too.
    peak = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    return time.perf_counter() - started, time.process_time() - cpu, int(peak[0]) / 1024


def report(revision: int, planted: dict[str, pd.Series]) -> None:
    from reviews.double_claims.models import Match

    rows = Match.objects.filter(revision=revision).values_list("confidence", "row", "other_row")
    found = pd.DataFrame(
        [(sure, own["site"], other["site"]) for sure, own, other in rows], columns=["sure", "own", "other"]
    )
    found["right"] = found["own"] == found["other"]
    for level in Match.Confidence:
        chosen = found[found["sure"] >= level]
        recall = {name: sites.isin(chosen["own"][chosen["right"]]).mean() for name, sites in planted.items()}
        overall = np.mean(list(recall.values()))
        print(f"{level.label} or better: {len(chosen):,}, precision {chosen['right'].mean():.1%}, recall {overall:.1%}")
        for name, share in recall.items():
            print(f"  {name}: {share:.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    count = parser.parse_args().rows
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {"MVPORTAL_DATA": folder, "DJANGO_SETTINGS_MODULE": "mvportal.settings"}
        django.setup()
        from django.db import connection

        own = f"mvportal_benchmark_{os.getpid()}" if connection.vendor == "postgresql" else f"{folder}/own.sqlite3"
        original, connection.settings_dict["TEST"]["NAME"] = connection.settings_dict["NAME"], own
        connection.creation.create_test_db(verbosity=0, serialize=False)
        try:
            revision, planted = prepare(count)
            with multiprocessing.get_context("spawn").Pool(1) as pool:
                seconds, cpu, peak_mb = pool.apply(timed_search, [own, revision])
            print(f"{count:,} rows against {5 * count:,} on {connection.vendor}:", end=" ")
            print(f"{seconds:.1f} s ({cpu:.1f} s of CPU), {peak_mb:.0f} MB")
            report(revision, planted)
        finally:
            connection.creation.destroy_test_db(original, verbosity=0)


if __name__ == "__main__":
    main()
