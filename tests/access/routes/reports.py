from pathlib import PurePosixPath

from reviews.reports.feeds import issue_address
from tests.access.matrix import ANY_REVIEWER, EVERYONE, PROVIDER, RIVAL, Route

OPERATORS = {"reviewer", "other_operator"}
WITH_DEADLINES = PROVIDER | RIVAL | ANY_REVIEWER


def set_stage(stage):
    """Whoever has a feed's address may read it. These two must hold nothing of Provider A's."""
    stage.feeds = {role: PurePosixPath(issue_address(stage.people[role])).stem for role in ("rival", "unassigned")}


_ROUTES = {
    "overview": Route(OPERATORS),
    "table_csv": Route(OPERATORS),
    "table_csv of reviews": Route(OPERATORS, query="?table=reviews"),
    "workbook": Route(OPERATORS),
    "calendar": Route(WITH_DEADLINES),
    "issue_feed": Route(WITH_DEADLINES, method="post"),
    "revoke_feed": Route(WITH_DEADLINES, method="post"),
    "feed of a rival": Route(EVERYONE, lambda stage: {"secret": stage.feeds["rival"]}),
    "feed of a firm": Route(EVERYONE, lambda stage: {"secret": stage.feeds["unassigned"]}),
}
ROUTES = {f"reports:{name}": route for name, route in _ROUTES.items()}
