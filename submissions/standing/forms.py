from mvportal.accounts.models import Organisation
from mvportal.web.panels import Panel
from submissions.questions.forms import QuestionsForm
from submissions.standing.selectors import standing_answers
from submissions.standing.topics import answers_for


def offer_standing_answers(form: QuestionsForm, organisation: Organisation) -> None:
    """Under each question whose saved answer is not the standing one."""
    for key, text in answers_for(form.questions, standing_answers(organisation).answers).items():
        if text != form.saved.get(key):
            form.fields[key].aids.append(Panel("standing/aid.html", {"text": text}))  # type: ignore[attr-defined]
