"""Provider A's own library, which one of its filings has frozen, and one of the operator's."""

from tests.access.matrix import ANY_REVIEWER, PROVIDER, REVIEWERS, RIVAL, Call, Route
from tests.access.routes.api import analysis, draft
from tests.access.stage import DRAFT_SECRET, SECRET
from tests.submissions.libraries.made import TABLE, leaning_on, loaded, published, table

USERS = PROVIDER | RIVAL | ANY_REVIEWER | {"administrator"}
OPERATOR = frozenset({"reviewer", "administrator"})
KEEPERS = PROVIDER | RIVAL | OPERATOR


def set_stage(stage):
    stage.library_version = published(stage.a.preparer, f"{SECRET} values")
    upload = table(0.3, TABLE.replace("Troffer", DRAFT_SECRET).replace("State manual 2001", ""))
    stage.library_load = loaded(stage.library_version.library, stage.a.preparer, upload)
    stage.operators_version = published(stage.reviewer, "Reference values")
    stage.with_library = stage.a.submit(leaning_on(stage.library_version, stage, title=f"{SECRET} deemed"))


def own(stage):
    return stage.library_version.library_id


def operators(stage):
    return stage.operators_version.library_id


def load(stage):
    return stage.library_load.pk


def filed(stage):
    return stage.with_library.reference


def version(stage):
    return stage.library_version.pk


def given(**arguments):
    return lambda stage: {name: each(stage) if callable(each) else each for name, each in arguments.items()}


def upload(stage):
    return table(0.2)


READERS = PROVIDER | (REVIEWERS - {"assigned"})
OF_LOAD, OF_VERSION = given(library=own, load=load), given(library=own, number=1)
IN_DRAFT = given(reference=draft, analysis=analysis)

ROUTES = {
    "libraries:list": Route(USERS),
    "libraries:new": Route(KEEPERS),
    "libraries:library": Route(PROVIDER, given(library=own)),
    "libraries:library loaded": Route(PROVIDER, given(library=own), "post", given(file=upload)),
    "libraries:library operator's": Route(KEEPERS, given(library=operators)),
    "libraries:library operator's loaded": Route(
        OPERATOR, given(library=operators), "post", given(file=upload), forbidden=PROVIDER | RIVAL
    ),
    "libraries:load": Route(PROVIDER, OF_LOAD),
    "libraries:load again": Route(PROVIDER, OF_LOAD, "post", given(header_row=1)),
    "libraries:load operator's": Route(
        OPERATOR, given(library=operators, load=lambda stage: stage.operators_version.load_id)
    ),
    "libraries:publish": Route(PROVIDER, OF_LOAD, "post", given(number=2)),
    "libraries:faults": Route(PROVIDER, OF_LOAD),
    "libraries:version": Route(PROVIDER, OF_VERSION),
    "libraries:version operator's": Route(KEEPERS, given(library=operators, number=1)),
    "libraries:file": Route(PROVIDER, OF_VERSION),
    "libraries:entries": Route(PROVIDER, OF_VERSION),
    "libraries:choose": Route(PROVIDER, IN_DRAFT),
    "libraries:choose saved": Route(PROVIDER, IN_DRAFT, "post", given(version=version)),
    "libraries:frozen": Route(READERS, given(reference=filed, number=1, version=version)),
    "api:list_libraries": Call(USERS),
    "api:create_library": Call(PROVIDER | RIVAL, name="Another"),
    "api:load_library_table": Call(PROVIDER, own, file=upload),
    "api:get_library_load": Call(PROVIDER, own, load),
    "api:reload_library_table": Call(PROVIDER, own, load, options={"header_row": 1}),
    "api:download_library_faults": Call(PROVIDER, own, load),
    "api:publish_library_version": Call(PROVIDER, own, load, number=2),
    "api:list_library_versions": Call(PROVIDER, own),
    "api:list_library_entries": Call(PROVIDER, own, 1),
    "api:download_library_entries": Call(PROVIDER, own, 1),
    "api:download_library_file": Call(PROVIDER, own, 1),
    "api:get_library_choice": Call(PROVIDER, draft, analysis),
    "api:set_library_choice": Call(PROVIDER, draft, analysis, version=version),
    "api:list_revision_libraries": Call(READERS, filed, 1),
    "api:list_revision_library_entries": Call(READERS, filed, 1, version),
}
