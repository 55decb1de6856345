"""A draft as the `Content` that would be frozen."""

from decimal import Decimal

from calculations.records.revision import AuctionRecord, CalculationRecord, Content, ResourceRecord, SectionRecord
from mvportal.market.selectors import rules_for
from submissions.calculating.requests import parameters_of
from submissions.models import Analysis, Attachment, Claim, Submission
from submissions.own_plans.citations import citations_among, with_citation
from submissions.questions.answers import answer_records
from submissions.questions.claims import other_questions


def snapshot(submission: Submission) -> Content:
    kind, auction = submission.kind, submission.auction
    attachments = list(submission.attachments.select_related("file"))
    analyses = submission.analyses.select_related("claim", "calculation").defer("calculation__result_json")
    sections = _sections(submission, attachments)
    return Content(
        format=2 if submission.rehearsal or any(each.cited for part in sections for each in part.answers) else 1,
        rehearsal=submission.rehearsal,
        reference=submission.reference,
        programme=submission.programme,
        programme_name=submission.book.name,
        kind=kind.key,
        kind_label=kind.label,
        title=submission.title,
        provider=submission.organisation.name,
        occasion=str(submission.occasion),
        year=submission.year,
        month=submission.month,
        auction=AuctionRecord(kind=auction.kind, name=str(auction), opens=auction.opens) if auction else None,
        values=kind.values,
        valuation=kind.valuation,
        rule_parameters=parameters_of(rules_for(submission.programme, submission.year)),
        sections=sections,
        resources=[_resource(submission, claim) for claim in submission.claims.select_related("resource")],
        calculations=[_calculation(analysis, attachments) for analysis in analyses],
    )


def _sections(submission: Submission, attachments: list[Attachment]) -> list[SectionRecord]:
    saved = dict(submission.sections.values_list("key", "answers"))
    citations = citations_among(attachments)
    return [
        SectionRecord(
            key=section.key,
            title=section.title,
            group=section.group,
            rule=section.rule,
            answers=[
                with_citation(answer, citations.get((section.key, answer.key)))
                for answer in answer_records(section.questions_in(submission.year), saved.get(section.key, {}))
            ],
            files=[each.record for each in attachments if each.analysis_id is None and each.slot == section.key],
        )
        for section in submission.kind.sections_in(submission.year)
    ]


def _resource(submission: Submission, claim: Claim) -> ResourceRecord:
    resource, kind = claim.resource, submission.kind
    return ResourceRecord(
        id=resource.pk,
        name=resource.name,
        zone=resource.zone,
        installation_period=resource.installation_period,
        details=answer_records(submission.book.resource.questions, resource.details),
        answers=answer_records(other_questions(kind, submission.year), claim.answers),
        claimed={
            spec.key: spec.rounded(Decimal(claim.answers[spec.key]))
            for spec in kind.claimed_values
            if claim.answers.get(spec.key) is not None
        },
    )


def _calculation(analysis: Analysis, attachments: list[Attachment]) -> CalculationRecord:
    offer, calculation = analysis.offer, analysis.calculation
    uploaded = [each.record for each in attachments if each.analysis_id == analysis.pk]
    return CalculationRecord(
        id=analysis.calculation_id,
        analysis=analysis.pk,
        offer=analysis.offer_key,
        label=offer.label,
        option=offer.option,
        counts=offer.counts,
        resource=analysis.claim.resource_id if analysis.claim else None,
        answers=answer_records(offer.inputs, analysis.answers),
        request=calculation.request if calculation else None,
        files=calculation.files if calculation else uploaded,
    )
