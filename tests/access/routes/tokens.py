from api.tokens.services import make_token
from tests.access.matrix import SIGNED_IN, Route


def set_stage(stage):
    preparer = stage.a.preparer
    stage.token, _ = make_token(preparer.memberships.get(), by=preparer, name="Tracking", scopes=[], days=1)


ROUTES = {
    "tokens:list": Route(SIGNED_IN - {"roleless"}),
    "tokens:make (which asks the account to sign in afresh)": Route(SIGNED_IN),
    "tokens:revoke": Route({"preparer"}, lambda stage: {"token": stage.token.pk}, "post"),
}
