from submissions.models.calculation import Calculation, ResultTable
from submissions.models.conversation import Comment
from submissions.models.draft import Analysis, Attachment, Claim, DraftValues, SectionAnswers
from submissions.models.frozen import FrozenFindings, Valuation
from submissions.models.permits import Grant, StandingGrant, Waiver
from submissions.models.record import DecidedValue, Decision, Document, Revision
from submissions.models.resource import Resource
from submissions.models.submission import Submission

__all__ = [
    "Analysis",
    "Attachment",
    "Calculation",
    "Claim",
    "Comment",
    "DecidedValue",
    "Decision",
    "Document",
    "DraftValues",
    "FrozenFindings",
    "Grant",
    "Resource",
    "ResultTable",
    "Revision",
    "SectionAnswers",
    "StandingGrant",
    "Submission",
    "Valuation",
    "Waiver",
]
