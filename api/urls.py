from django.urls import path, re_path

from api import reference
from api.core.endpoint import Nowhere, published_patterns

app_name = "api"
urlpatterns = [
    *published_patterns(),
    path("", reference.docs, name="root"),
    path("docs/", reference.docs, name="docs"),
    path("schema/", reference.schema, name="schema"),
    re_path(r"^(?P<rest>[\s\S]+)", Nowhere.as_view(), name="nowhere"),
]
