"""A plan that its provider had already written in Word, under headings of its own."""

import io

from django.core.files.base import ContentFile

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.demo.loading import Example
from programmes.pjm_ee.demo.accounts import Provider, plan_answers
from programmes.pjm_ee.demo.plans import open_auction
from submissions.own_plans.services import upload_plan
from submissions.standing.services import save_standing_answers

_OUTLINE = {
    "The program": {
        "Objectives": "description.goals",
        "Eligible measures": "notice-of-intent.equipment equipment.specifications",
        "How projects are delivered": "measurement.projects",
        "Existing equipment": "equipment.history",
        "Load shape and peak hours": "notice-of-intent.reduction_pattern description.application",
        "Codes": "description.standards equipment.standards",
        "Expected savings": "measurement.claimed",
    },
    "Verification": {
        "Overview": "methodology.summary approach.description",
        "Justification": "methodology.why measurement.rationale",
        "Independent variables": "methodology.variables",
        "Monitoring period": "approach.interval",
        "Instrumentation": "approach.instruments",
        "Data management": "data-quality.collection data-quality.validation",
        "Confidence and precision": "data-quality.accuracy data-quality.uncertainty",
        "Useful life": "assumptions.measure_life",
        "Algorithms": "calculations.equations calculations.reductions",
    },
}


def word_plan() -> bytes:
    import docx

    answers, document, file = plan_answers(DeliveryYear.holding(clock.today())), docx.Document(), io.BytesIO()
    document.add_heading("Business efficiency program: M&V plan", 0)
    for chapter, (title, parts) in enumerate(_OUTLINE.items(), start=1):
        document.add_heading(f"{chapter} {title}", 1)
        for number, (heading, keys) in enumerate(parts.items(), start=1):
            document.add_heading(f"{chapter}.{number} {heading}", 2)
            for section, question in (key.split(".") for key in keys.split()):
                document.add_paragraph(answers[section][question])
    document.save(file)
    return file.getvalue()


def own_plan() -> None:
    provider = Provider("A")
    auction = open_auction()
    standing = {"quality_assurance": plan_answers(auction.year)["metering"]["quality"]}
    save_standing_answers(provider.organisation, standing, by=provider.preparer, version=0)
    draft = provider.start("A plan brought in from Word", auction, [])
    upload_plan(draft, ContentFile(word_plan(), "business-efficiency-plan.docx"), by=provider.preparer)


EXAMPLES = {"business-efficiency-plan.docx": Example("A PJM efficiency plan in Word, to bring into a draft", word_plan)}
