from typing import Any

from mvportal.accounts.models import Organisation
from submissions.models import SectionAnswers
from submissions.standing.models import StandingAnswers
from submissions.standing.topics import TOPICS, topic_of

_SECTIONS_SEARCHED = 200


def standing_answers(organisation: Organisation) -> StandingAnswers:
    """The saved row, or an empty one at version 0."""
    found = StandingAnswers.objects.filter(organisation=organisation).first()
    return found or StandingAnswers(organisation=organisation)


def last_given(organisation: Organisation) -> dict[str, Any]:
    """By topic, what the provider last answered in a submission."""
    rows = SectionAnswers.objects.filter(submission__organisation=organisation, changed_at__isnull=False)
    topics, found = {each.key for each in TOPICS}, dict[str, Any]()
    for row in rows.select_related("submission").order_by("-changed_at")[:_SECTIONS_SEARCHED]:
        for section in (each for each in row.submission.kind.sections if each.key == row.key):
            for question in section.questions:
                if topic_of(question) in topics and row.answers.get(question.key):
                    found.setdefault(topic_of(question), row.answers[question.key])
    return found
