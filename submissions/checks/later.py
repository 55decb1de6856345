"""A revision's frozen findings, beside what the checks find in it today.

The two can differ for two reasons. A fact has changed, such as an approval that was superseded: the manifest lists
those findings under `rechecked`, and today's word on them holds. Or a check is newer than the revision: the reviewer
must acknowledge what it finds, and may still approve.
"""

from collections.abc import Callable, Iterable, Sequence

from calculations import first_engine
from calculations.findings import Severity, worst_first
from submissions.checks import calculations
from submissions.checks.findings import RECHECKED, TaskFinding
from submissions.checks.first_release import CODES
from submissions.dossiers import Dossier
from submissions.models import FrozenFindings

_ALWAYS_RECHECKED = frozenset({"calculating", "calculation_failed", "claimed_twice"})


class RevisionFinding(TaskFinding):
    later: bool = False
    """It was not among the revision's frozen findings."""
    needs_acknowledgement: bool = False
    """It is later, and comes only from a newer check."""
    cleared: bool = False
    """It was frozen, and the facts have changed since."""

    @property
    def stops_approval(self) -> bool:
        return self.severity is Severity.ERROR and not (self.needs_acknowledgement or self.cleared)


def beside_frozen(dossier: Dossier, today: Sequence[TaskFinding]) -> list[RevisionFinding]:
    stored = FrozenFindings.objects.filter(revision=dossier.revision).values_list("findings", flat=True).first()
    frozen = of_its_day(dossier, today) if stored is None else [TaskFinding.model_validate(each) for each in stored]
    gone, later = _unmatched(frozen, today)
    on_facts = _rests_on_facts(dossier)
    return worst_first(
        [
            *(_marked(flag, cleared=flag in gone and on_facts(flag)) for flag in frozen),
            *(_marked(flag, later=True, needs_acknowledgement=not on_facts(flag)) for flag in later),
        ]
    )


def of_its_day(dossier: Dossier, today: Iterable[TaskFinding]) -> list[TaskFinding]:
    """Those of today's findings that the release under which the revision was signed would have had too.

    Release 89eef69 froze none, so what it could find is told by code. It let nobody sign with an error, so an error
    in what was signed comes from a check that has grown stricter.
    """
    if dossier.revision is None or dossier.revision.engine_version != first_engine.VERSION:
        return list(today)
    on_facts = _rests_on_facts(dossier)
    return [flag for flag in today if on_facts(flag) or flag.code in CODES[flag.severity]]


def _rests_on_facts(dossier: Dossier) -> Callable[[TaskFinding], bool]:
    """A result is such a fact too: it can arrive after a denial."""
    codes = _ALWAYS_RECHECKED.union(*RECHECKED.functions(dossier.submission))
    of_results = {_place(flag) for flag in calculations.results(dossier)}
    return lambda flag: flag.code in codes or _place(flag) in of_results


def _unmatched(
    frozen: Sequence[TaskFinding], today: Sequence[TaskFinding]
) -> tuple[list[TaskFinding], list[TaskFinding]]:
    """Those that only the first has, and those that only the second has. A reworded finding is the same finding."""
    gone, later = [flag for flag in frozen if flag not in today], []
    for flag in (flag for flag in today if flag not in frozen):
        if reworded := next((each for each in gone if _place(each) == _place(flag)), None):
            gone.remove(reworded)
        else:
            later.append(flag)
    return gone, later


def _place(flag: TaskFinding) -> tuple[str, Severity, str]:
    return flag.code, flag.severity, flag.task


def _marked(flag: TaskFinding, **marks: bool) -> RevisionFinding:
    return RevisionFinding(**flag.model_dump(), **marks)
