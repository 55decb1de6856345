from typing import NamedTuple

from calculations.outlines.matching import narrative
from calculations.rulebooks.questions import Section
from submissions.models import Submission
from submissions.own_plans.models import OwnPlan, Passage


class Proposed(NamedTuple):
    passage: Passage
    weak: bool


class SectionProgress(NamedTuple):
    section: Section
    asked: int
    answered: int
    proposed: int
    """Of the questions that are not answered yet."""


def own_plan_of(submission: Submission) -> OwnPlan | None:
    plans = OwnPlan.objects.filter(attachment__submission=submission)
    return plans.select_related("attachment__file", "attachment__submission", "job").first()


def proposed_for(plan: OwnPlan, section: Section) -> dict[str, list[Proposed]]:
    """By question, the best first."""
    numbers = {each.key: plan.proposals.get(f"{section.key}.{each.key}", []) for each in narrative(section)}
    wanted = plan.passages.filter(number__in={number for found in numbers.values() for number, _ in found})
    passages = {each.number: each for each in wanted}
    return {key: [Proposed(passages[number], weak) for number, weak in found] for key, found in numbers.items()}


def progress_of(plan: OwnPlan) -> list[SectionProgress]:
    """For each section that has questions in prose."""
    submission, found = plan.attachment.submission, []
    saved = dict(submission.sections.values_list("key", "answers"))
    cited = set(plan.citations.values_list("section", "question"))
    for section in filter(narrative, submission.kind.sections_in(submission.year)):
        answers = saved.get(section.key, {})
        asked = [each.key for each in narrative(section) if each.holds_in(submission.year) and each.is_asked(answers)]
        left = [key for key in asked if not answers.get(key) and (section.key, key) not in cited]
        proposed = sum(f"{section.key}.{key}" in plan.proposals for key in left)
        found.append(SectionProgress(section, len(asked), len(asked) - len(left), proposed))
    return found
