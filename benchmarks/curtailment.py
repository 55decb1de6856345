"""A curtailment provider registers its sites and settles a month, from a year of 15-minute data.

python benchmarks/curtailment.py [SITES]

It goes through the portal's services on a SQLite database of its own, and runs every job but the PDFs in this one
process. Half the sites are Guaranteed Load Drops, whose comparison load the portal makes and tests. The month has three
events, and the load comes as twelve monthly files. Making those files is not counted.
"""

import multiprocessing
import os
import resource
import sys
import time
from contextlib import ExitStack, contextmanager
from datetime import date, datetime, timedelta
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

from calculations.calendars.eastern import EASTERN

EVENTS = [datetime(2024, 7, day, 14, tzinfo=EASTERN) for day in (9, 16, 23)]
LENGTH = timedelta(hours=4)
PEAK_KW, DROP_KW = 400, 100


def write_loads(folder, sites):
    """From August 2023 to July 2024. Every site drops 100 kW in each event."""
    import numpy as np
    import pandas as pd
    import pyarrow as pa
    from pyarrow import csv

    chance, names = np.random.default_rng(1), pa.array([f"site-{number}" for number in range(sites)])
    for month in pd.period_range("2023-08", "2024-07", freq="M"):
        starts = pd.date_range(month.start_time, month.end_time, freq="15min", tz=EASTERN)
        called = sum((starts >= start) & (starts < start + LENGTH) for start in EVENTS)
        usual = 260 + 80 * np.sin((starts.hour.to_numpy() - 9) / 24 * 2 * np.pi) - DROP_KW * called
        stamps = pa.array(starts.strftime("%Y-%m-%dT%H:%M%z"))
        columns = {
            "meter": names.take(np.repeat(np.arange(sites), len(starts))),
            "interval_start": stamps.take(np.tile(np.arange(len(starts)), sites)),
            "kwh": ((usual + chance.normal(0, 4, (sites, len(starts)))) / 4).round(2).ravel(),
        }
        csv.write_csv(pa.table(columns), folder / f"loads-{month}.csv", csv.WriteOptions(quoting_style="none"))


@contextmanager
def measured(doing):
    wall, cpu = time.perf_counter(), time.process_time()
    yield
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    print(f"{doing}: {wall:.1f} s ({cpu:.1f} s of CPU), peak {peak:,.0f} MB so far", flush=True)


def run(sites, files):
    from django.core.files import File

    from calculations.years import DeliveryYear
    from mvportal import clock
    from mvportal.demo.loading import settle
    from mvportal.market.models import Auction, ParameterValue
    from programmes.pjm_dr.commitments.entering import Entry, enter_commitments
    from programmes.pjm_dr.commitments.standings import standings
    from programmes.pjm_dr.confirmations import answering
    from programmes.pjm_dr.demo import accounts, data
    from programmes.pjm_dr.events.declaring import declare
    from programmes.pjm_dr.events.reports import start_report
    from programmes.pjm_dr.programme import ROLES
    from reviews.decisions import decide
    from reviews.verdicts import Verdict
    from submissions.demo import filing
    from submissions.drafts.analyses import add_analysis
    from submissions.drafts.attachments import attach

    year, provider, operator, company = (
        DeliveryYear(2024),
        accounts.Provider("A"),
        accounts.reviewer(),
        accounts.distributor(),
    )
    for name, value in {"winter_weather_factors": {"PECO": 1.1}, "non_performance_rates": {"RTO": 3000}}.items():
        ParameterValue.objects.create(programme="pjm-dr", name=name, value=value, reason="Benchmark")
    terms = [("gld", PEAK_KW, DROP_KW), ("fsl", PEAK_KW, 240)]
    rows = [data.registration(f"site-{n}", *terms[n % 2], account=f"{n + 1:07}") for n in range(sites)]

    with (
        clock.held_at(datetime(2024, 5, 1, tzinfo=EASTERN)),
        measured(f"Registering, confirming and approving {sites:,} sites"),
    ):
        form = provider.submit(provider.form(year, rows))
        answering.answer(dict.fromkeys(answering.asked_of(company).values_list("pk", flat=True), ""), by=company)
        decide(form, Verdict("approved", 1), by=operator)
        settle()

    auction = Auction.objects.create(programme="pjm-dr", year=year, kind="BRA", opens=date(2022, 12, 7))
    enter_commitments(
        auction, [Entry(provider.resource("PECO"), "annual", Decimal("0.15") * sites, Decimal(50))], by=operator
    )
    events = [
        declare("event", by=operator, notified_at=at - timedelta(hours=1), start=at, end=at + LENGTH) for at in EVENTS
    ]
    with clock.held_at(datetime(2024, 8, 5, tzinfo=EASTERN)):
        report, by = start_report(provider.organisation, events[0].occasion, by=provider.preparer), provider.preparer
        filing.answer_sections(report, {"comparison": {"own": False}}, by=by)
        with (
            measured(f"Storing {sum(each.stat().st_size for each in files) / 10**9:.2f} GB of load"),
            ExitStack() as stack,
        ):
            uploads = [File(stack.enter_context(each.open("rb")), name=each.name) for each in files]
            attach(report, "meter", uploads, by=by, analysis=add_analysis(report, "loads", by=by))
        with measured("Reading it and calculating the month"):
            settle()
        with measured("Certifying and approving the report, and estimating the charges"):
            decide(provider.submit(report), Verdict("approved", 1), by=operator)
            settle()
            [standing] = standings(year, ROLES.in_view(operator))
            figures = standing.result.values
    print(f"Shortfall {figures['shortfall_mwh']:,.3f} MWh, charged ${figures['non_performance_charge']:,.0f}")


def main(sites):
    with TemporaryDirectory() as name:
        folder = Path(name)
        maker = multiprocessing.get_context("spawn").Process(target=write_loads, args=(folder, sites))
        maker.start()
        maker.join()
        os.environ.pop("DATABASE_URL", None)
        os.environ.pop("REDIS_URL", None)
        os.environ |= {"MVPORTAL_DATA": str(folder / "data"), "DJANGO_SETTINGS_MODULE": "mvportal.settings"}

        import django
        from django.core.management import call_command

        django.setup()
        call_command("migrate", verbosity=0)
        run(sites, sorted(folder.glob("*.csv")))


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 5000)
