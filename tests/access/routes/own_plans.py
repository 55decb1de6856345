from django.core.files.base import ContentFile

from mvportal.demo.loading import settle
from mvportal.files.services import store
from reviews.assignment import assign
from submissions.drafts.sections import section_of
from submissions.own_plans.services import cite, upload_plan
from submissions.standing.services import save_standing_answers
from tests.access.matrix import PROVIDER, REVIEWERS, RIVAL, Call, Route
from tests.access.routes import api
from tests.access.stage import DRAFT_SECRET, SECRET
from tests.pdfs import pdf_of


def set_stage(stage):
    pdf, user = pdf_of(f"1 Goals\nThe {SECRET} project has the goal of a lower summer peak."), stage.a.preparer
    stage.citing = stage.draft(title=f"{SECRET} citing")
    plans = [upload_plan(each, ContentFile(pdf, "plan.pdf"), by=user) for each in (stage.unsent, stage.citing)]
    settle()
    for plan in plans:
        plan.refresh_from_db()
        cite(plan, section_of(stage.unsent, "description"), "goals", [1], by=user)
    assign(stage.a.submit(stage.citing), stage.people["assigned"], by=stage.reviewer)
    save_standing_answers(stage.a.organisation, {"team_experience": DRAFT_SECRET}, by=user, version=0)
    stage.unsent.draft_copies.create(format="docx", file=store(DRAFT_SECRET.encode()))


def draft(**more):
    return lambda stage: {"reference": stage.unsent.reference, **more}


ROUTES = {
    "own_plans:page": Route(PROVIDER, draft()),
    "own_plans:remove": Route(PROVIDER, draft(), "post"),
    "own_plans:draft_image": Route(PROVIDER, draft(page=1)),
    "own_plans:cited_image": Route(
        PROVIDER | REVIEWERS, lambda stage: {"reference": stage.citing.reference, "number": 1, "page": 1}
    ),
    "standing:page": Route(PROVIDER, lambda stage: {"organisation": stage.a.organisation.pk}),
    "draft_copies:order": Route(PROVIDER, draft(), "post"),
    "draft_copies:file": Route(PROVIDER, draft(format="docx")),
    "api:upload_own_plan": Call(PROVIDER, api.draft, file=api.a_file),
    "api:get_own_plan": Call(PROVIDER, api.draft),
    "api:list_passages": Call(PROVIDER, api.draft),
    "api:list_proposed_passages": Call(PROVIDER, api.draft, "description"),
    "api:cite_pages": Call(PROVIDER, api.draft, "description", "standards", pages=[1]),
    "api:get_standing_answers": Call(PROVIDER | RIVAL),
    "api:change_standing_answers": Call(PROVIDER | RIVAL, answers={}, version=1),
    "api:order_draft_copies": Call(PROVIDER, api.draft),
    "api:download_draft_copy": Call(PROVIDER, api.draft, "docx"),
}
