"""Making a scenario's changes for real: in the files, inputs and claims of the provider's draft."""

from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import NamedTuple

from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.db import transaction

from calculations.findings import InputRefused
from calculations.records.revision import CalculationRecord
from calculations.records.scenarios import ChangeRecord
from calculations.results import Values
from calculations.run import Progress, Run
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.files.models import StoredFile
from mvportal.files.names import safe_name
from mvportal.files.services import store
from mvportal.history.services import record as record_in_history
from mvportal.jobs.services import enqueue, retry
from mvportal.jobs.types import JobFailed
from mvportal.refusals import Refusal
from submissions.calculating.workspace import workspace
from submissions.dossiers import Dossier
from submissions.drafts.attachments import checked_options
from submissions.drafts.editing import answer, editing, require_editable
from submissions.models import Analysis, Submission
from submissions.questions.claims import claim_questions
from submissions.scenarios.evaluating import Evaluation
from submissions.scenarios.models import Correction, Scenario
from submissions.scenarios.selectors import dossier_of, readable_scenarios
from submissions.states import State
from submissions.workflow import permissions
from submissions.workflow.steps import reopen
from submissions.workflow.transitions import locked

JOB = "scenarios.correct"


class ChangedFile(NamedTuple):
    slot: str
    name: str
    file: StoredFile
    options: Values


class Target(NamedTuple):
    """A calculation that the scenario changes, and the analysis that stands for it in the draft."""

    record: CalculationRecord
    changes: list[ChangeRecord]
    analysis: Analysis


def way_back(submission: Submission) -> str:
    """The transition that would make it a draft again."""
    return "correct" if submission.state == State.DENIED else "revise"


@transaction.atomic
def start_correction(scenario: Scenario, draft: Submission | None = None, *, by: User) -> Correction:
    """In the scenario's own submission, which is reopened if need be, or in a `draft` that began as a copy of it."""
    current = locked(draft or scenario.submission)
    if not permissions.provider(current, by) or not readable_scenarios(by).filter(pk=scenario.pk).exists():
        raise PermissionDenied
    if current != scenario.submission and not (current.based_on_id and current.based_on_id == scenario.revision_id):
        raise Refusal(f"{current} did not begin as a copy of that revision.", code="unrelated_draft", field="draft")
    earlier = Correction.objects.filter(scenario=scenario, draft=current).first()
    if earlier and earlier.pending:
        return earlier
    if current.is_decided and current == scenario.submission:
        current = reopen(current, way_back(current), by=by)
    require_editable(current, by)
    if earlier and earlier.made_at:
        return earlier
    evaluation = Evaluation(scenario, dossier_of(scenario))
    if not evaluation.record:
        raise Refusal("The scenario has no result yet.", code="scenario_unfinished")
    _targets(evaluation, current)
    correction = Correction.objects.update_or_create({"ordered_by": by}, scenario=scenario, draft=current)[0]
    if correction.job:
        retry(correction.job)
    else:
        correction.job = enqueue(JOB, correction=correction.pk)
        correction.save(update_fields=["job"])
    return correction


def _targets(evaluation: Evaluation, draft: Submission) -> list[Target]:
    """Refuses a draft whose tables are not the ones that the scenario changed: its rows would be other rows."""
    now, targets = Dossier.of_draft(draft).content.calculations, []
    for record in evaluation.dossier.content.calculations:
        if changes := [each for each in evaluation.records if each.analysis == record.analysis]:
            alike = [each for each in now if _stands_for(each, record, _tables_in(changes))]
            found = [each for each in alike if each.analysis == record.analysis] or alike
            if len(found) != 1:
                message = (
                    f"“{record.label}” no longer has the files that the scenario changed, "
                    "so make the changes in your own copy, and upload that."
                )
                raise Refusal(message, code="files_changed")
            targets.append(Target(record, changes, draft.analyses.get(pk=found[0].analysis)))
    return targets


def _stands_for(now: CalculationRecord, then: CalculationRecord, tables: set[str]) -> bool:
    same_files = all((now.request or {}).get(name) == (then.request or {}).get(name) for name in tables)
    return same_files and (now.offer, now.resource) == (then.offer, then.resource)


def _tables_in(changes: list[ChangeRecord]) -> set[str]:
    return {each.table for each in changes if each.table}


def make_changes(progress: Progress, correction: int) -> None:
    unmade = Correction.objects.filter(pk=correction, made_at=None)
    if not (found := unmade.first()):
        return
    progress(0, "Making the changes")
    evaluation, by = Evaluation(found.scenario, dossier_of(found.scenario)), found.ordered_by
    try:
        files = {each.record.analysis: list(_changed_files(each)) for each in _targets(evaluation, found.draft)}
        with editing(found.draft, by) as draft:
            if unmade.update(made_at=clock.now()):
                for target in _targets(evaluation, draft):
                    _change_analysis(target, files[target.record.analysis], draft, by)
                _claim_as_approved(evaluation, draft, by)
    except (Refusal, InputRefused) as refusal:
        raise JobFailed(str(refusal)) from refusal
    except PermissionDenied:
        raise JobFailed(f"{by} may no longer change this draft.") from None


def _changed_files(target: Target) -> Iterator[ChangedFile]:
    from calculations.methods.scenario.trial import changed_request

    with workspace(target.record.files) as folder, TemporaryDirectory(prefix="mvportal-") as copies:
        run, terms = Run(folder, root=folder.parent), [change.terms for change in target.changes]
        request, paths = changed_request(target.record.request or {}, terms, run, Path(copies))
        for slot in sorted(_tables_in(target.changes)):
            for source in request[slot]:
                stem = PurePosixPath(source["path"]).stem.removesuffix(" (corrected)")
                options = checked_options({name: value for name, value in source.items() if name != "path"})
                with paths[source["path"]].open("rb") as stream:
                    yield ChangedFile(slot, safe_name(f"{stem} (corrected).csv"), store(File(stream)), options)


def _change_analysis(target: Target, files: list[ChangedFile], draft: Submission, by: User) -> None:
    analysis = target.analysis
    analysis.attachments.filter(slot__in={each.slot for each in files}).delete()
    for each in files:
        draft.attachments.create(analysis=analysis, uploaded_by=by, **each._asdict())
        record_in_history(draft.chain, "upload", "File uploaded", by=by, sha256=each.file.pk)
    if answers := {each.subject: each.answer for each in target.changes if not each.table}:
        answer(analysis, analysis.offer.inputs, answers, by=by, version=analysis.version)


def _claim_as_approved(evaluation: Evaluation, draft: Submission, by: User) -> None:
    """A provider's own scenario leaves the claims alone, and so does any in a later filing, which has its own."""
    if evaluation.adoption and draft == evaluation.scenario.submission:
        values, questions = evaluation.adoption.decision.values.all(), claim_questions(draft.kind, draft.year)
        specs = {spec.key: spec for spec in draft.kind.claimed_values}
        for claim in draft.claims.all():
            own = [each for each in values if each.resource_id == claim.resource_id and each.key in specs]
            approved = {each.key: specs[each.key].rounded(each.approved) for each in own if each.approved is not None}
            answer(claim, questions, approved, by=by, version=claim.version)
