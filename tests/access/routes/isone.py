from datetime import timedelta

from django.core.files.base import ContentFile

from calculations.records.canonical import digest
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.demo.loading import settle
from programmes.isone.assets.meters import report_meter
from programmes.isone.audits import services
from programmes.isone.demo import accounts, data
from programmes.isone.demo.scenario import settled_month
from programmes.isone.models import Certifier
from programmes.isone.months import system_load
from tests.access.matrix import EVERYONE, PROVIDER, REVIEWERS, RIVAL, SIGNED_IN, Route
from tests.access.stage import DRAFT_SECRET, SECRET
from tests.programmes.isone.region import on

ISO = frozenset({"reviewer"})
CERTIFIER = frozenset({"ungranted"})
REVIEWING = REVIEWERS | {"unassigned"}
TAKING_PART = PROVIDER | RIVAL | REVIEWING


def set_stage(stage):
    month, iso = settled_month(clock.today()), stage.reviewer
    a = accounts.Provider("A", month.year - 2)
    accounts.enter_forecasts()
    resource = a.resource(f"{SECRET} engine", "NEMA", "generation")
    own = {"resource": resource.pk, "unsent": a.resource(f"{DRAFT_SECRET} turbine", "ME", "generation").pk}
    with on(month.first):
        held = accounts.auction(month.year, month.first + timedelta(days=1))
        accounts.approve(a.submit(a.plan(resource, held)), by=iso)
    asset = a.asset(resource, month.first)
    with on(month.last + timedelta(days=1)):
        own["report"] = a.submit(a.month(resource, month)).revision_id
    audit = services.open_audit(resource, by=a.preparer, window_start=month.first)
    unannounced = services.open_audit(resource, by=iso, window_start=month.first)
    services.hold_audit(unannounced, by=iso, held_on=clock.today())
    services.evaluate_audit(unannounced, by=iso)
    upload = ContentFile(data.system_load_csv(month), name="load.csv")
    own |= {"unpublished": system_load.upload_system_load(month.first, upload, by=iso).pk}
    own |= {"load": accounts.publish_load(month, by=iso).pk, "asset": asset.pk, "audit": audit.pk}
    own |= {"unannounced": unannounced.pk, "calculation": unannounced.calculations.get().pk}
    certified = a.resource("Certified engine", "ME", "generation")
    invited = a.certification([certified], DeliveryYear.holding(clock.today()), stage.people["ungranted"])
    Certifier.objects.update(token_sha256=digest("token"))
    own |= {"reference": invited.reference}
    stage.isone = own | {"notice": report_meter(asset, by=a.preparer, since=month.last, description="Reads high.").pk}
    settle()


def the(name, which=None):
    return lambda stage: {name: stage.isone[which or name]}


def provider_only(name, method="get"):
    return Route(PROVIDER, the(name), method, forbidden=ISO)


def iso_only(method="get"):
    return Route(ISO, the("audit"), method, forbidden=PROVIDER)


_ROUTES = {
    **dict.fromkeys(("overview", "export", "audits", "system_loads"), Route(TAKING_PART)),
    "accept": Route(REVIEWING),
    "accept by post": Route(REVIEWING, method="post", data=lambda stage: {"revisions": stage.isone["report"]}),
    "resource": Route(PROVIDER | ISO, the("resource")),
    "resource never submitted": Route(PROVIDER, the("resource", "unsent")),
    "register_asset": provider_only("resource"),
    "change_asset": provider_only("asset"),
    "waiting_assets": Route(ISO),
    "decide_asset": Route(ISO, the("asset"), forbidden=PROVIDER),
    "delete_asset": provider_only("asset", "post"),
    "report_meter": provider_only("asset"),
    "report_mended": provider_only("notice"),
    "invite_certifier": Route(PROVIDER, the("reference"), "post"),
    "certifier_account": Route(EVERYONE, lambda stage: {"token": "token"}),
    "to_certify": Route(SIGNED_IN),
    "certify": Route(CERTIFIER, the("reference")),
    "open_audit": Route(PROVIDER | ISO, the("resource")),
    "audit": Route(PROVIDER | ISO, the("audit")),
    "audit unannounced": Route(ISO, the("audit", "unannounced")),
    "audit_table": Route(
        ISO,
        lambda stage: {
            "audit": stage.isone["unannounced"],
            "calculation": stage.isone["calculation"],
            "name": "hourly",
        },
    ),
    "withdraw_audit": provider_only("audit", "post"),
    "approve_audit": iso_only("post"),
    "assign_fieldwork": iso_only(),
    **dict.fromkeys(("deny_audit", "cancel_audit", "hold_audit", "evaluate_audit", "complete_audit"), iso_only()),
    "upload_system_load": Route(ISO),
    "system_load": Route(TAKING_PART, the("load")),
    "system_load unpublished": Route(ISO, the("load", "unpublished")),
    "system_load_table": Route(TAKING_PART, the("load")),
    "publish_system_load": Route(ISO, the("load"), "post", forbidden=TAKING_PART - ISO),
}
ROUTES = {f"isone:{name}": route for name, route in _ROUTES.items()}
