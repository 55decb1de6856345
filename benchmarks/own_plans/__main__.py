"""How often the right passage of a plan is proposed first: python -m benchmarks.own_plans tuning|aside [--misses]"""

import io
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.own_plans.plans import Plan, plans
from benchmarks.own_plans.scoring import score
from calculations.outlines.pages import page_blocks
from calculations.outlines.passages import Passage, passages_of
from calculations.outlines.word import word_blocks
from mvportal.previews.formats import Format
from mvportal.previews.rendering import render


def from_word(plan: Plan) -> list[Passage]:
    return passages_of(word_blocks(io.BytesIO(plan.as_word())))


def from_pdf(plan: Plan) -> list[Passage]:
    with TemporaryDirectory() as folder:
        (path := Path(folder, "plan.pdf")).write_bytes(plan.as_pdf())
        return passages_of(page_blocks([page.text for page in render(Format.PDF, path, Path(folder)).pages]))


for name, read in (("Word", from_word), ("PDF", from_pdf)):
    scores = {plan.name: score(plan, read(plan)) for plan in plans(sys.argv[1])}
    for plan, each in scores.items():
        print(f"{name}, {plan}: {each.first} of {each.answered} first")
        print(*(f"    {miss}\n" for miss in each.misses if "--misses" in sys.argv), sep="", end="")
    answered, first, listed, unanswered, anyway = (sum(each[n] for each in scores.values()) for n in range(5))
    print(f"{name}: {first} of {answered} first ({first / answered:.0%}), {listed / answered:.0%} among those proposed")
    print(f"{name}: a match not called weak for {anyway} of the {unanswered} questions that go unanswered\n")
