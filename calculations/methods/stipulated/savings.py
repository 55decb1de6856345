"""Option A: savings from stipulated values, measure by measure."""

import math

import pandas as pd

from calculations.calendars.performance_hours import SEASONS
from calculations.charts.spec import Plot, Trace
from calculations.methods.loggers.applying import precisions_of, studied_columns, with_studies
from calculations.methods.stipulated.checks import check_measures
from calculations.methods.stipulated.formulas import formulas_of, terms_of
from calculations.methods.stipulated.lookups import LookupInputs, lookups_of
from calculations.methods.stipulated.resources import Resource, with_resource_names
from calculations.methods.stipulated.routing import with_resources_by_zone
from calculations.readers.measures import COLUMNS, read_measures, rows_where
from calculations.readers.measures.columns import LOAD_FORMS
from calculations.readers.sources import Source, Sources
from calculations.requests import Programme
from calculations.results import Values
from calculations.rulebooks.loader import rulebook
from calculations.run import Run
from calculations.years import DeliveryYear

_RESOURCES_WITH_STEPS = 200
_RESOURCES_CHARTED = 8
_ALWAYS_SHOWN = ["file", "sheet", "row", "resource", "measure", "quantity", "form", "baseline_kw", "installed_kw"]


class StipulatedInputs(LookupInputs):
    programme: Programme
    measures: Sources
    year: DeliveryYear | None = None
    """With it, equipment must last through that year's peak season."""
    resources: list[Resource] | None = None
    """With them, each row must name one or lie in the zone of one, and is checked against it."""


def reduction_kw(measures: pd.DataFrame, season: str) -> pd.Series:
    """Each row's reduction, with the modifying factors of Manual 18B §10.1."""
    coincident = measures[f"saved_{season}_kw"]
    saved = (measures["baseline_kw"] - measures["installed_kw"]).fillna(measures["saved_kw"]).fillna(coincident)
    return (
        measures["quantity"].where(measures["saved_per"] == "unit", 1)
        * saved
        * measures[f"{season}_cf"].where(coincident.isna(), 1)
        * measures[f"{season}_interactive"]
        * measures["in_service_rate"]
        * measures[f"{season}_realization_rate"].fillna(measures["realization_rate"])
        * (1 - measures["failure_rate"])
        * (1 - measures["leakage"])
    )


def with_reductions(measures: pd.DataFrame) -> pd.DataFrame:
    """The frame from `read_measures`, with `summer_kw` and `winter_kw`."""
    return measures.assign(**{f"{season}_kw": reduction_kw(measures, season) + 0.0 for season in SEASONS})


def valued_measures(
    sources: list[Source], resources: list[Resource] | None, inputs: LookupInputs, programme: str, run: Run
) -> pd.DataFrame:
    """The frame of `with_reductions`, with each row tied to its resource."""
    inputs.note_hours("the coincidence factors", run)
    lookups = lookups_of(inputs, programme, run, by_zone=bool(resources))
    measures = read_measures(sources, run, lookups)
    measures = with_resources_by_zone(measures, resources or [], rulebook(programme), run)
    measures = with_studies(with_reductions(with_resource_names(measures, resources, run)), lookups, run)
    run.observer.measures(measures)
    return measures


def stipulated(inputs: StipulatedInputs, run: Run) -> Values:
    measures = valued_measures(inputs.measures, inputs.resources, inputs, inputs.programme, run)
    return stipulated_values(measures, inputs, run)


def stipulated_values(measures: pd.DataFrame, inputs: StipulatedInputs, run: Run) -> Values:
    """For a program that has checks of its own to make on the frame of `with_reductions`."""
    rules = run.rules(inputs.programme, inputs.year)
    check_measures(measures, inputs.resources or [], rules, run)
    by_resource = measures.groupby("resource", sort=False)
    totals = by_resource.agg(summer_kw=("summer_kw", "sum"), winter_kw=("winter_kw", "sum"), rows=("row", "size"))
    rule = rules.cite("stipulated")
    for name in totals.index[:_RESOURCES_WITH_STEPS]:
        _show_working(name, by_resource.get_group(name), totals.loc[name], rule, run)
    values = {f"{season}_kw": math.fsum(totals[f"{season}_kw"]) for season in SEASONS}
    for season in SEASONS if len(totals) > 1 else ():
        label = f"{season.capitalize()} reduction of all resources"
        run.step(label, values[f"{season}_kw"], formula="sum over resources", unit="kW", rule=rule)
    run.charts.append(_chart(totals))
    run.tables["measures"] = _table(measures)
    resources = totals.reset_index().to_dict("records")
    if studied_columns(measures):
        for each in resources:
            each.update(precisions_of(each["resource"], by_resource.get_group(each["resource"]), rule, run).items())
        values |= precisions_of("All resources", measures, rule, run if len(totals) > 1 else Run())
    return {**values, "rows": len(measures), "resources": resources}


def _show_working(name: str, rows: pd.DataFrame, totals: pd.Series, rule: str | None, run: Run) -> None:
    """The sum, and its largest row worked out as an example."""
    formulas = formulas_of(rows)
    for season in SEASONS:
        largest = rows.iloc[[int(rows[f"{season}_kw"].abs().argmax())]]
        row = largest.iloc[0]
        terms, formula = terms_of(row, season), formulas_of(largest)
        if row["form"] in LOAD_FORMS and row["form"] != "kw":
            formula += f", where one unit's kW is {LOAD_FORMS[row['form']].formula}"
        run.step(
            f"{name}: {season} reduction",
            totals[f"{season}_kw"],
            formula=f"sum over rows of {formulas}" if len(rows) > 1 else formula,
            inputs={"resource": name, **({"rows": len(rows)} if len(rows) > 1 else terms)},
            unit="kW",
            rule=rule,
            where=rows_where(rows),
        )
        if len(rows) > 1:
            run.step(
                f"{name}: its largest row in {season}, {row['measure']}",
                row[f"{season}_kw"],
                formula=formula,
                inputs={"resource": name, **terms},
                unit="kW",
                rule=rule,
                where=rows_where(largest),
            )


def _chart(totals: pd.DataFrame) -> Plot:
    shown = totals if len(totals) <= _RESOURCES_CHARTED else totals.nlargest(_RESOURCES_CHARTED, "summer_kw")
    return Plot(
        title="Stipulated reduction by resource" + (f": the {len(shown)} largest" if len(shown) < len(totals) else ""),
        description="Each resource's reduction in the summer and in the winter performance hours.",
        x_label="Resource",
        y_label="Reduction (kW)",
        x_scale="category",
        traces=[
            Trace(label=season.capitalize(), mark="bars", x=shown.index.tolist(), y=shown[f"{season}_kw"].tolist())
            for season in SEASONS
        ],
    )


def _table(measures: pd.DataFrame) -> pd.DataFrame:
    """The columns that the files have, with each row's loads and result."""
    given = {name for headings in measures.attrs["headings"].values() for name in headings}
    given |= {"life_ends"} if measures["life_ends"].notna().any() else set()
    given |= set() if measures["form"].isin(LOAD_FORMS).all() else {"saved_per"}
    others = [each for each in (*COLUMNS, "saved_per") if each in given and each in measures]
    others = [name for name in dict.fromkeys([*others, *studied_columns(measures)]) if name not in _ALWAYS_SHOWN]
    return measures[[*_ALWAYS_SHOWN, "summer_kw", "winter_kw", *others]]
