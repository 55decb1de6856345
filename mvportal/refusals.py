"""How a service says no. Pages and the API turn these into messages; a wrong role raises `PermissionDenied`."""

from collections.abc import Sequence

from calculations.findings import Finding


class Refusal(Exception):
    """The user may do this kind of thing, but not now or not like this. The message says why, and what to do."""

    code = "refused"

    def __init__(
        self,
        message: str,
        *,
        code: str = "",
        rule: str = "",
        field: str | None = None,
        findings: Sequence[Finding] = (),
    ) -> None:
        super().__init__(f"{message} ({rule})" if rule else message)
        self.code = code or self.code
        self.rule = rule
        self.field = field
        self.findings = findings


class Stale(Refusal):
    """Somebody else changed the thing since this user saw it."""

    code = "stale"
