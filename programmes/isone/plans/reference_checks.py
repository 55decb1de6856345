"""M-MVDR §15: the documents that a plan relies on."""

from collections.abc import Iterator

from calculations.findings import note, warning
from calculations.methods.isone.months import Month
from calculations.methods.isone.references import ages_on
from calculations.wording import counted, long_date
from programmes.isone.checking import fault, plans_behind
from programmes.isone.plans.references import RULE, cited_in
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier


def references(dossier: Dossier) -> Iterator[TaskFinding]:
    section, on, rules = dossier.content.section("references"), dossier.submitted_on, dossier.rules
    if section.given.get("has_references") and not section.files:
        yield fault(dossier, "references", "copies_missing", "Attach a copy of each document.", "§15.2(3)")
    for title, published, justified, listed in cited_in(dossier):
        aged = ages_on(published, rules)
        if not listed:
            message = f"The table of measures relies on “{title}”. List it here, and attach it."
            yield fault(dossier, "references", "reference_unlisted", message, "§15.1", stops=False)
        if published > on:
            message = f"“{title}” is dated {long_date(published)}, which is after the submission."
            yield fault(dossier, "references", "reference_in_future", message, "§15.2(1)", stops=listed)
        elif aged <= on:
            age = f"“{title}” is more than {counted(rules['reference_document_years'], 'year')} old"
            message = (
                f"{age}. Its justification needs the ISO's approval."
                if justified
                else f"{age}. Say why it still applies."
            )
            yield fault(dossier, "references", "reference_aged", message, "§15.2(2)", stops=not justified)
        elif aged <= dossier.content.year.end and not justified:
            message = f"“{title}” goes out of date on {long_date(aged)}, and will then need an addendum."
            yield flag(note("reference_ages_later", message, rule=RULE), section)


def plan_references_current(dossier: Dossier) -> Iterator[TaskFinding]:
    """For a monthly report: the documents behind its plan that had aged by the month's end."""
    content = dossier.content
    plans, month = plans_behind(dossier), Month.parse(content.month)
    for resource in content.resources:
        for plan, reference, since in plans.unjustified(resource.id, content.year, dossier.rules):
            if since <= month.last and plan == plans.governing(resource.id, content.year):
                message = f"The plan {plan.submission} relies on “{reference}”, out of date since {long_date(since)}."
                yield flag(warning("reference_aged", message, rule=RULE), resource)
