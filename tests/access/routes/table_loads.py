"""A table of Provider A's assets, which is read and not yet applied."""

from django.core.files.base import ContentFile

from mvportal.demo.loading import settle
from submissions.table_loads.selectors import preview_of
from submissions.table_loads.services import load_table
from tests.access.matrix import PROVIDER, RIVAL, SIGNED_IN, Call, Route
from tests.access.routes.libraries import given
from tests.access.stage import DRAFT_SECRET

KIND = "isone-assets"


def upload(stage=None):
    rows = f"Resource,Asset,Expected kW,In service\n{DRAFT_SECRET} turbine,{DRAFT_SECRET} shed,2.00001,2024-06-01\n"
    return ContentFile(rows.encode(), name="assets.csv")


def set_stage(stage):
    stage.table_load = load_table(KIND, stage.a.organisation, upload(), by=stage.a.preparer)
    settle()
    stage.table_load.refresh_from_db()


def load(stage):
    return stage.table_load.pk


def previewed(stage):
    return preview_of(stage.table_load).sha256


OWN = given(kind=KIND, organisation=lambda stage: stage.a.organisation.pk)
ROUTES = {
    "table_loads:new": Route(PROVIDER, OWN),
    "table_loads:new loaded": Route(PROVIDER, OWN, "post", given(file=upload)),
    "table_loads:table": Route(PROVIDER, OWN),
    "table_loads:load": Route(PROVIDER, given(load=load)),
    "table_loads:apply": Route(PROVIDER, given(load=load), "post", given(sha256=previewed)),
    "table_loads:faults": Route(PROVIDER, given(load=load)),
    "api:list_table_kinds": Call(SIGNED_IN - {"roleless"}),
    "api:download_table_to_edit": Call(PROVIDER | RIVAL, KIND),
    "api:load_table": Call(PROVIDER | RIVAL, KIND, file=upload),
    "api:get_table_load": Call(PROVIDER, load),
    "api:list_table_changes": Call(PROVIDER, load),
    "api:download_table_faults": Call(PROVIDER, load),
    "api:reload_table": Call(PROVIDER, load, options={"header_row": 1}),
    "api:apply_table_load": Call(PROVIDER, load, sha256=previewed),
}
