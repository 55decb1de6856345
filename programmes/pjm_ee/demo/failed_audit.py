"""A market monitor's year: one provider's evidence is thin, a sample finds it out, and its claim fails its audit."""

from datetime import timedelta

from calculations.results import Values
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Organisation, Role
from mvportal.demo import accounts
from mvportal.demo.loading import settle
from programmes.pjm_ee.demo import audits, steps
from programmes.pjm_ee.demo.accounts import PROGRAMME, Provider, measures_of, reviewer
from reviews.audits.demo import filled_sheet
from reviews.audits.drafts import share_findings
from reviews.audits.fieldwork import upload_field_sheet
from reviews.audits.records import ask_for_records, send_records
from reviews.years import demo, samples
from reviews.years.access import ProgrammeYear
from reviews.years.evidence import measure_named
from reviews.years.granting import grant_year
from submissions.models import Resource, Submission

_NOT_THERE = {"found_quantity": "", "contract_seen": "No", "proof_seen": "No"}
_FAULTS = [
    _NOT_THERE | {"not_found": "The address does not exist", "notes": "The street ends two blocks earlier."},
    {"contract_seen": "Yes", "proof_seen": "Yes"},
    {"contract_seen": "No", "proof_seen": "Yes", "notes": "The owner has not heard of the provider."},
    {"contract_seen": "Yes", "proof_seen": "No"},
]


def failed_audit() -> None:
    provider, year = Provider("B"), ProgrammeYear(PROGRAMME, DeliveryYear.holding(clock.today()))
    office = accounts.organisation("Market monitor", Organisation.Kind.INDEPENDENT, PROGRAMME)
    monitor = accounts.account("monitor", "Market monitor", Role.AUDITOR, office)
    resource, report = _thin_report(provider, year.year)
    with steps.on(year.year.start, -20):
        grant_year(year, office, by=reviewer(), reason="The market monitor answers for every delivery year.")
    with steps.on(year.year.start, -19):
        sample = samples.draw_sample(measure_named(year), by=monitor, draws=40, seed="demo")
        settle()
        sample.refresh_from_db()
        samples.upload_findings(sample, demo.filled_sheet(sample, _as_named), by=monitor)
    with steps.on(year.year.start, -15):
        audit, firm = audits.sampled(report, resource, f"Its rows failed in {sample}."), accounts.auditor(PROGRAMME)
        ask_for_records(audit, by=firm, text="The signed contracts.", due=clock.today() + timedelta(days=5))
    with steps.on(year.year.start, -8):
        audit.findings = upload_field_sheet(audit, filled_sheet(audit, least=0.95, faults=_FAULTS * 4), by=firm)
        settle()
        text, due = "Half of the sampled sites do not exist, or have no contract.", clock.today() + timedelta(days=5)
        draft = share_findings(audit, by=firm, findings=audit.findings.pk, text=text, due=due)
    with steps.on(year.year.start, -4):
        send_records(draft, by=provider.preparer, text="The addresses came from a distributor's sales records.")
        audits.finalise(audit, "The claim fails: about half of it has no site or no contract.")


def _as_named(row: Values) -> Values:
    return {"contract_seen": "No"} if row["rights_document"] in ("not signed", "expired") else {}


def _thin_report(provider: Provider, year: DeliveryYear) -> tuple[Resource, Submission]:
    auction = steps.auction(year, "BRA")
    steps.enter_parameter("forecast_pool_requirement", year, 1.09)
    with steps.on(auction.opens, -40):
        resource = provider.resource("PSEG retail lighting", "PSEG", year - 1)
        plan, rows = provider.answered("Retail lighting", auction, [resource]), measures_of([resource])
        for row, said in zip(rows[::2], ("not signed", "expired") * 6, strict=True):
            row["rights_document"] = said
        for row in rows[::3]:
            row["proof_of_installation"] = "to follow"
        provider.upload_measures(plan, rows)
        provider.claim(plan)
        steps.decided(provider.submit(plan))
    with steps.on(auction.opens, 10):
        steps.clear(auction, resource)
    with steps.on(steps.report_deadline(year), -10):
        return resource, steps.reported(provider, plan, year)
