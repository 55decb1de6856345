from tests.access.matrix import EVERYONE, Route

ROUTES = {
    "operations:readyz": Route(EVERYONE),
    "operations:first_run": Route(EVERYONE, lambda stage: {"key": "closed"}),
}
