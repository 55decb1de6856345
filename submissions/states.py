from django.db import models


class State(models.TextChoices):
    DRAFT = "draft"
    AWAITING_CERTIFICATION = "awaiting_certification", "Awaiting certification"
    SUBMITTED = "submitted"
    UNDER_REVIEW = "under_review", "Under review"
    APPROVED = "approved"
    APPROVED_REDUCED = "approved_reduced", "Approved, reduced"
    DENIED = "denied"
    WITHDRAWN = "withdrawn"
    LAPSED = "lapsed"
    REHEARSED = "rehearsed", "Certified, not filed"


UNSENT = (State.DRAFT, State.AWAITING_CERTIFICATION)
IN_REVIEW = (State.SUBMITTED, State.UNDER_REVIEW)
APPROVING = (State.APPROVED, State.APPROVED_REDUCED)
DECIDED = (*APPROVING, State.DENIED)
CLOSED = (State.WITHDRAWN, State.LAPSED)

TONES: dict[str, str] = {
    State.DRAFT: "plain",
    State.AWAITING_CERTIFICATION: "warn",
    State.SUBMITTED: "info",
    State.UNDER_REVIEW: "info",
    State.APPROVED: "good",
    State.APPROVED_REDUCED: "good",
    State.DENIED: "bad",
    State.WITHDRAWN: "plain",
    State.LAPSED: "bad",
    State.REHEARSED: "warn",
}
