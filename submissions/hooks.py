"""Where the provider's side calls on the layers above it."""

from collections.abc import Callable, Mapping
from decimal import Decimal

from mvportal.manifests import Hook, Hooked
from submissions.models import Calculation, Revision, Submission

AFTER_TRANSITION: Hook[Callable[[Submission, str], None]] = Hook()
"""Gets the transition's name. It runs inside the transaction, so it should only queue a job. Not for a rehearsal."""
AFTER_CALCULATING: Hook[Callable[[Calculation], None]] = Hook()
"""Once for each calculation, in the transaction that stores its result and tables."""
AFTER_EDITING: Hook[Callable[[Submission], None]] = Hook()
"""In the transaction of each edit of a draft, once its calculations have been queued."""
CARRIED_VALUES: Hook[Callable[[Revision], Mapping[int, Mapping[str, Decimal | None]]]] = Hook()
"""By resource, the values in force that rest on an approved revision. A copy of it starts by claiming these."""


def after(transition: str, function: Callable[[Revision], object]) -> Hooked:
    """Call the function with the submission's latest revision after that transition."""

    def follow(submission: Submission, name: str) -> None:
        if name == transition and submission.revision:
            function(submission.revision)

    return AFTER_TRANSITION.call(follow)
