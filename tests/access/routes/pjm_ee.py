from calculations.years import DeliveryYear
from mvportal import clock
from programmes.pjm_ee.demo import steps
from programmes.pjm_ee.models import Referral, Replacement
from tests.access.matrix import EVERYONE, PROVIDER, RIVAL, Route
from tests.access.stage import SECRET


def set_stage(stage):
    """The distribution company is told the name of a resource that it is asked about, so that one has no secret."""
    year, company = stage.auction.year, stage.people["distributor"].memberships.get().organisation
    steps.enter_parameter("forecast_pool_requirement", year, 1.09)
    stage.committed = stage.a.resource(f"{SECRET} committed", "OVEC", year - 1)
    steps.decided(stage.a.submit(stage.a.complete(f"{SECRET} plan", stage.auction, [stage.committed])))
    with steps.on(stage.auction.opens):
        steps.clear(stage.auction, stage.committed)
    stage.prohibition = steps.restrict("OV-1", "OVEC", year, "prohibits", distributor=company)
    asked = stage.a.resource("Inside the area", "OVEC", year - 1)
    draft = stage.a.complete(f"{SECRET} restricted", stage.auction, [asked])
    steps.say_of(stage.a, draft, asked, jurisdiction="inside")
    stage.a.submit(draft)
    steps.settle()
    stage.referral = Referral.objects.get(resource=asked)
    stage.replacement = Replacement.objects.create(
        giver=asked, taker=stage.committed, year=year, period="summer", ucap_mw=1
    )


def auction(stage):
    return {"auction": stage.auction.pk}


def resource(stage):
    return {"resource": stage.committed.pk}


def referral(stage):
    return {"referral": stage.referral.pk}


YEAR = f"?year={DeliveryYear.holding(clock.today()) + 3}"
OPERATOR = {"reviewer"}
_ROUTES = {
    "overview": Route(PROVIDER | RIVAL | OPERATOR, query=YEAR),
    "seasonal_csv": Route(OPERATOR, query=YEAR),
    "addback": Route(OPERATOR, query=YEAR),
    "addback_csv": Route(OPERATOR, query=YEAR),
    "auction": Route(OPERATOR, auction),
    "auction_csv": Route(OPERATOR, auction),
    "commit": Route(OPERATOR, lambda stage: auction(stage) | resource(stage)),
    "timeline": Route(OPERATOR, resource),
    "compliance_csv": Route(PROVIDER | RIVAL | OPERATOR, query=YEAR),
    "replace": Route(PROVIDER, resource),
    "undo_replacement": Route(PROVIDER, lambda stage: {"replacement": stage.replacement.pk}, "post"),
    "relief": Route(PROVIDER, resource, query=YEAR),
    "relief by post": Route(
        {"officer"},
        resource,
        "post",
        lambda stage: {"restriction": stage.prohibition.pk, "confirmed": "on"},
        query=YEAR,
        forbidden={"preparer"},
    ),
    "restrictions": Route(EVERYONE),
    "referrals": Route({"distributor"}),
    "referral": Route({"distributor"}, referral),
    "referral by post": Route({"distributor"}, referral, "post", lambda _: {"answer": "complies"}),
}
ROUTES = {f"pjm_ee:{name}": route for name, route in _ROUTES.items()}
