from collections.abc import Iterable, Mapping
from typing import Any

from calculations.rulebooks.questions import Question

TOPICS = [
    Question(key="company_name", label="Company name", type="text"),
    Question(key="company_address", label="Company address"),
    Question(key="contact_name", label="Contact's name", type="text"),
    Question(key="contact_email", label="Contact's email address", type="email"),
    Question(key="contact_phone", label="Contact's telephone number", type="text"),
    Question(key="team_experience", label="Experience of your M&V team and subcontractors"),
    Question(key="quality_assurance", label="Procedures for accuracy and quality assurance"),
    Question(key="meter_provider", label="Who provides and maintains your meters"),
    Question(key="meter_calibration", label="Your meters' accuracy, and how they are calibrated"),
    Question(key="data_systems", label="How you collect, store and manage data"),
    Question(key="data_validation", label="How you validate, edit and estimate data"),
]


def topic_of(question: Question) -> str:
    return question.standing or question.key


def answers_for(questions: Iterable[Question], by_topic: Mapping[str, Any]) -> dict[str, Any]:
    """By the key of the question."""
    return {each.key: by_topic[topic_of(each)] for each in questions if by_topic.get(topic_of(each))}
