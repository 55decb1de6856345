from tests.access.matrix import EVERYONE, SIGNED_IN, Route

ROUTES = {
    "home": Route(SIGNED_IN),
    "healthz": Route(EVERYONE),
    "notices:list": Route(SIGNED_IN),
    "notices:mark_all_read": Route(SIGNED_IN, method="post"),
    "notices:follow": Route({"officer"}, lambda stage: {"notice": stage.a.officer.notices.first().pk}),
    "demo:examples": Route(EVERYONE),
    "demo:example": Route(EVERYONE, lambda stage: {"name": "measures.csv"}),
    "demo:progress": Route(EVERYONE),
    "demo:mail": Route(EVERYONE),
}
