"""A whole year. `monitor` has its standing grant, and nothing singly."""

from mvportal.jobs.runner import run_queued
from reviews.years import samples
from reviews.years.access import ProgrammeYear
from reviews.years.evidence import measure_named
from reviews.years.granting import grant_year
from reviews.years.models import Bundle, Publication
from tests.access.matrix import ANY_AUDITOR, EVERYONE, PROVIDER, REVIEWERS, Call, Route
from tests.access.routes.api import a_file, reference

OPERATOR = {"reviewer"}
READERS = {"reviewer", "monitor"}
OVERSEERS = ANY_AUDITOR | {"reviewer", "other_operator", "monitor"}


def set_stage(stage):
    stage.year, monitor = ProgrammeYear("pjm-ee", stage.auction.year), stage.people["monitor"]
    grant_year(stage.year, monitor.memberships.get().organisation, by=stage.reviewer, reason="Market monitor.")
    run_queued(only=("coverage.match",))
    stage.sample = samples.draw_sample(measure_named(stage.year), by=monitor, draws=5, seed="seed")
    run_queued(only=(samples.DRAW,))
    stage.bundle = Bundle.objects.create(ordered_by=monitor, **stage.year.columns)
    Publication.objects.create(key="k", measure="Some MW", parts=[[["PECO"], {"1": 10**6}]], **stage.year.columns)


def year(**more):
    return lambda stage: {
        "programme": "pjm-ee",
        "first": first(stage),
        **{name: each(stage) for name, each in more.items()},
    }


def first(stage):
    return stage.year.year.first


def monitor(stage):
    return stage.people["monitor"].memberships.get().organisation_id


def sample(stage):
    return stage.sample.pk


def bundle(stage):
    return stage.bundle.pk


def operators(*arguments, **data):
    return Call(OPERATOR, *YEAR, *arguments, forbidden={"monitor"}, **data)


YEAR = ("pjm-ee", first)
_PAGES = {
    **{name: Route(OVERSEERS) for name in ("list", "decisions", "decisions_csv", "decisions_xlsx")},
    **{name: Route(READERS, year()) for name in ("year", "export", "draw", "bundle")},
    **{name: Route(READERS, lambda stage: {"sample": sample(stage)}) for name in ("sample", "field_sheet", "frame")},
    **{name: Route(EVERYONE) for name in ("aggregates", "aggregates_csv")},
    "grant": Route(OPERATOR, lambda stage: {"programme": "pjm-ee"}),
    "revoke": Route(OPERATOR, year(organisation=monitor), "post", forbidden={"monitor"}),
    "publish": Route(OPERATOR, year(), forbidden={"monitor"}),
    "bundle_file": Route({"monitor"}, year(bundle=bundle)),
}
_CALLS = {
    **{name: Call(OVERSEERS) for name in ("list_years", "download_decision_register")},
    **{
        name: Call(READERS, *YEAR)
        for name in [
            "list_year_measures",
            "get_year_evidence",
            "list_year_resources",
            "download_year_evidence",
            "list_year_samples",
            "list_year_bundles",
            "create_year_bundle",
        ]
    },
    **{name: Call(READERS, sample) for name in ("get_year_sample", "download_year_frame", "download_year_field_sheet")},
    **{name: Call(READERS, *YEAR) for name in ("list_year_samples", "list_year_bundles", "create_year_bundle")},
    # One filing: the values in force take a further query or two where a page has an audited or unfiled report.
    "list_decision_register": Call(OVERSEERS, q="drives"),
    "draw_year_sample": Call(READERS, *YEAR, draws=3, seed="another"),
    "upload_year_field_sheet": Call({"monitor"}, sample, forbidden=OPERATOR, file=a_file),
    "download_year_bundle": Call({"monitor"}, *YEAR, bundle, refused="not_built"),
    "list_standing_grants": operators(),
    "create_standing_grant": operators(organisation=lambda stage: stage.audit_firm.pk, reason="Its yearly audit."),
    "delete_standing_grant": operators(monitor),
    "get_aggregate_report": operators(),
    "publish_aggregate_report": operators(token="0", refused="would_disclose"),
    "withdraw_aggregate_report": operators(),
    "get_audited_record": Call({"auditor", "monitor"}, reference("accepted"), 1, forbidden=PROVIDER | REVIEWERS),
}
ROUTES = {f"years:{name}": each for name, each in _PAGES.items()} | {
    f"api:{name}": each for name, each in _CALLS.items()
}
