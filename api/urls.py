from django.urls import path, re_path

from api import reference
from api.core.endpoint import Nowhere, patterns
from api.tokens import views as tokens
from api.v1 import OPERATIONS

app_name = "api"
urlpatterns = [
    *patterns(OPERATIONS),
    path("", reference.docs, name="root"),
    path("docs/", reference.docs, name="docs"),
    path("schema/", reference.schema, name="schema"),
    path("tokens/", tokens.token_list, name="tokens"),
    path("tokens/new/", tokens.make, name="make_token"),
    path("tokens/<int:token>/revoke/", tokens.revoke, name="revoke_token"),
    re_path(r"^(?P<rest>[\s\S]+)", Nowhere.as_view(), name="nowhere"),
]
