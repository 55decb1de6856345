from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework import serializers as s

from api.core.errors import fields_under
from api.core.operations import Call, Routes
from api.core.shapes import In, Out
from api.v1.common import AnsweredOut, AnswersIn
from api.v1.files import FileOut
from api.v1.lookups import SUBMISSION, found, own
from api.v1.questions import QuestionOut
from mvportal.accounts.models import FILING_ROLES
from mvportal.files.responses import download
from submissions.draft_copies.models import DraftCopy
from submissions.draft_copies.services import order_copies
from submissions.drafts.sections import section_of
from submissions.own_plans import services
from submissions.own_plans.models import OwnPlan
from submissions.own_plans.selectors import own_plan_of, proposed_for
from submissions.standing.models import StandingAnswers
from submissions.standing.selectors import standing_answers
from submissions.standing.services import save_standing_answers
from submissions.standing.topics import TOPICS

routes = Routes("Own plans, standing answers and copies")
_PLAN = f"{SUBMISSION}/own-plan/"


class CitationOut(Out):
    section = s.CharField()
    question = s.CharField()
    pages = s.ListField(child=s.IntegerField())


class OwnPlanOut(Out):
    file = FileOut(source="attachment", help_text="Delete this file to take the plan out of the draft.")
    pending = s.BooleanField(help_text="Ask again while this is true.")
    failed = s.BooleanField()
    problem = s.ChoiceField(OwnPlan.Problem.values, allow_blank=True, help_text="Why it has no passages, if so.")
    page_count = s.IntegerField(help_text="0 for a Word file, whose pages cannot be cited.")
    unread_pages = s.ListField(child=s.IntegerField(), help_text="Those with no text.")
    citations = CitationOut(many=True)


class OwnPlanIn(In):
    file = s.FileField(help_text="Word (.docx) or PDF.")


class OwnPassageOut(Out):
    number = s.IntegerField()
    heading = s.CharField()
    text = s.CharField()
    first_page = s.IntegerField(allow_null=True)
    last_page = s.IntegerField(allow_null=True)


class ProposedPassageOut(Out):
    question = s.CharField()
    passage = OwnPassageOut()
    weak = s.BooleanField(help_text="It shares few words with the question.")


class CitationIn(In):
    pages = s.ListField(
        child=s.IntegerField(min_value=1, max_value=10_000),
        max_length=services.MOST_CITED,
        help_text="Counted from the file's first sheet. With none, the question cites none any more.",
    )


class StandingAnswersOut(AnsweredOut):
    questions = QuestionOut(many=True)


class DraftCopyOut(Out):
    format = s.ChoiceField(DraftCopy.Format.values)
    pending = s.BooleanField(help_text="Send the same again while this is true.")
    made_at = s.DateTimeField(allow_null=True)


@routes.create(_PLAN, OwnPlanOut, takes=OwnPlanIn)
def upload_own_plan(call: Call, reference: str) -> Any:
    """Upload your own Word or PDF plan, to have passages proposed from it.

    It takes the place of the draft's earlier one, whose citations go. It answers nothing by itself.
    """
    return services.upload_plan(own(call, reference), call.data["file"], by=call.user)


@routes.get(_PLAN, OwnPlanOut)
def get_own_plan(call: Call, reference: str) -> Any:
    """See whether your own plan has been read, and which of its pages are cited."""
    return found(own_plan_of(own(call, reference)))


@routes.listing(f"{_PLAN}passages/", OwnPassageOut)
def list_passages(call: Call, reference: str) -> Any:
    """List the passages that your own plan's headings cut it into."""
    return get_own_plan(call, reference).passages.all()


@routes.listing(f"{_PLAN}proposals/<slug:section>/", ProposedPassageOut)
def list_proposed_passages(call: Call, reference: str, section: str) -> Any:
    """List the passages that may answer a section's questions, the best first. To accept one, answer with its text."""
    plan = get_own_plan(call, reference)
    proposed = proposed_for(plan, found(section_of(plan.attachment.submission, section)))
    return [{"question": key, **each._asdict()} for key, passages in proposed.items() for each in passages]


@routes.put(f"{_PLAN}citations/<slug:section>/<slug:question>/", OwnPlanOut, takes=CitationIn)
def cite_pages(call: Call, reference: str, section: str, question: str) -> Any:
    """Answer a question with pages of your own plan. The whole file is then filed."""
    plan = get_own_plan(call, reference)
    chosen = found(section_of(plan.attachment.submission, section))
    services.cite(plan, chosen, question, call.data["pages"], by=call.user)
    return plan


def _standing(saved: StandingAnswers) -> dict[str, Any]:
    return {name: getattr(saved, name) for name in AnsweredOut._declared_fields} | {"questions": TOPICS}


@routes.get("standing-answers/", StandingAnswersOut, roles=FILING_ROLES)
def get_standing_answers(call: Call) -> Any:
    """Read the answers that each of your new drafts starts with."""
    return _standing(standing_answers(call.organisation))


@routes.patch("standing-answers/", StandingAnswersOut, takes=AnswersIn, roles=FILING_ROLES)
def change_standing_answers(call: Call) -> Any:
    """Change your standing answers, or some of them. No draft changes."""
    with fields_under("answers"):
        return _standing(save_standing_answers(call.organisation, by=call.user, **call.data))


@routes.post(f"{SUBMISSION}/draft/copies/", DraftCopyOut, many=True)
def order_draft_copies(call: Call, reference: str) -> Any:
    """Have the draft made into a PDF and a Word file, unless those that were made still show it as it is."""
    return order_copies(own(call, reference), by=call.user)


@routes.download(f"{SUBMISSION}/draft/copies/<slug:format>/")
def download_draft_copy(call: Call, reference: str, format: str) -> Any:
    """Download the copy that was last made, as `pdf` or `docx`."""
    copy = get_object_or_404(own(call, reference).draft_copies, format=format)
    return download(found(copy.file), str(copy))
