"""Provider A's register, with an export that waits to be applied."""

from tests.access.matrix import PROVIDER, RIVAL, Call, Route
from tests.access.routes.api import analysis, draft
from tests.access.routes.libraries import given
from tests.access.stage import DRAFT_SECRET
from tests.submissions.register.made import applied, export, imported

PROGRAMME = "pjm-ee"
ROWS = (
    "Row ID,Resource,Measure,Saved summer kW,Saved winter kW,Status\n"
    f'1,{DRAFT_SECRET} lamps,"=1+2 <x-bad> {DRAFT_SECRET}",{{kw}},3,Paid\n2,{DRAFT_SECRET} lamps,Fan,2,1,Void\n'
)


def set_stage(stage):
    applied(stage.a, ROWS.format(kw=4))
    applied(stage.b, ROWS.format(kw=4).replace(DRAFT_SECRET, "Other"))
    stage.register_import = imported(stage.a, ROWS.format(kw=5))


def waiting(stage):
    return stage.register_import.pk


def upload(stage):
    return export(ROWS.format(kw=6))


OWN, OF_IMPORT = given(organisation=lambda stage: stage.a.organisation.pk, programme=PROGRAMME), given(export=waiting)
IN_DRAFT = given(reference=draft, analysis=analysis)
ROUTES = {
    "register:list": Route(PROVIDER | RIVAL),
    **{f"register:{name}": Route(PROVIDER, OWN) for name in ("register", "rows", "rows_file")},
    "register:register imported": Route(PROVIDER, OWN, "post", given(file=upload, whole="whole")),
    **{f"register:{name}": Route(PROVIDER, OF_IMPORT) for name in ("import", "changes", "faults")},
    "register:import again": Route(PROVIDER, OF_IMPORT, "post", given(whole="part")),
    **{f"register:{name}": Route(PROVIDER, OF_IMPORT, "post") for name in ("apply", "compare_again")},
    "register:draw": Route(PROVIDER, IN_DRAFT, "post"),
    **{
        f"api:{name}": Call(PROVIDER | RIVAL, PROGRAMME)
        for name in ("get_register", "list_register_versions", "list_register_rows", "download_register")
    },
    "api:import_tracker_export": Call(PROVIDER | RIVAL, PROGRAMME, file=upload),
    **{
        f"api:{name}": Call(PROVIDER, waiting)
        for name in ("get_register_import", "download_register_changes", "download_register_faults")
    },
    "api:reread_register_import": Call(PROVIDER, waiting, options={"header_row": 1}),
    "api:apply_register_import": Call(PROVIDER, waiting),
    "api:draw_from_register": Call(PROVIDER, draft, analysis),
    "api:get_register_draw": Call(PROVIDER, draft, analysis),
}
