"""A plan that is complete, and untrue: one row's watts were typed as kilowatts."""

from mvportal.demo.loading import days_ago
from programmes.pjm_ee.demo.accounts import Provider, measures_of, reviewer
from programmes.pjm_ee.demo.plans import open_auction


def slip_of_units() -> None:
    provider, auction = Provider("A"), open_auction()
    reviewer()
    with days_ago(1):
        clinics = provider.resource("PPL clinics", "PPL", auction.year - 1)
        rows = measures_of([clinics])
        slip = min((row for row in rows if row["measure"] == "LED troffer"), key=lambda row: row["quantity"])
        slip |= {name: slip[name] * 1000 for name in ("baseline_kw", "installed_kw")}
        draft = provider.answered("Clinics", auction, [clinics])
        provider.upload_measures(draft, rows)
        provider.claim(draft)
        provider.submit(draft)
