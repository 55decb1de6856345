"""A plan's stipulated measures, with what M-MVDR asks of them."""

from calculations.methods.isone import measure_checks
from calculations.methods.stipulated.savings import StipulatedInputs, stipulated_values, valued_measures
from calculations.results import Values
from calculations.run import Run


def planned_measures(inputs: StipulatedInputs, run: Run) -> Values:
    """The reference documents are only listed: their age depends on the day of submission, which comes later."""
    rules = run.rules(inputs.programme, inputs.year)
    measures = valued_measures(inputs.measures, inputs.resources, inputs, inputs.programme, run)
    values = stipulated_values(measures, inputs, run)
    measure_checks.check_baselines(measures, run)
    measure_checks.check_site_records(measures, rules, run)
    measure_checks.check_references_dated(measures, rules, run)
    largest = measure_checks.facility_kw(measures).groupby(measures["resource"]).max()
    cited = measures[["reference_document", "reference_date"]].dropna().drop_duplicates()
    return values | {
        "resources": [each | {"largest_facility_kw": largest[each["resource"]]} for each in values["resources"]],
        "references": [{"title": title, "published": day.date()} for title, day in cited.itertuples(index=False)],
    }
