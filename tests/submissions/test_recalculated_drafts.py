"""A draft follows the engine and the parameters, and its owners hear of a value that moves."""

import pytest

from calculations import ENGINE_VERSION
from mvportal import clock
from mvportal.jobs.runner import run_queued
from mvportal.market.models import ParameterValue
from mvportal.notices.models import Notice
from mvportal.refusals import Stale
from submissions.calculating.services import note_changed_drafts, refresh_calculations
from submissions.dossiers import Dossier
from submissions.drafts.editing import editing
from submissions.models import Calculation, DraftValues
from submissions.workflow import steps
from tests.upgrading import as_from_engine_1, valuation_lowered


def recalculate(draft):
    refresh_calculations(draft)
    run_queued(only=("submissions.calculate",))
    return draft.analyses.get().calculation


def told():
    return Notice.objects.filter(key__startswith="recalculated:")


def test_owners_are_told_once_what_an_upgrade_moved(world):
    draft = as_from_engine_1(world.draft())
    spec, _, before = Dossier.of_draft(draft).lines[0].figures[0]

    with valuation_lowered():
        assert recalculate(draft).result.engine_version == ENGINE_VERSION
        recalculate(draft)
        note_changed_drafts()

    assert sorted(notice.user_id for notice in told()) == sorted([world.a.preparer.pk, world.a.officer.pk])
    assert f"{spec.label} went from {spec.show(before)} to {spec.show(0.9 * before)}." in told()[0].body


def test_noted_values_stand_in_for_an_engine_of_which_no_copy_is_kept(world):
    draft = world.draft()
    draft.calculations.update(engine_version="0")

    with valuation_lowered():
        recalculate(draft)

    assert told().count() == 2


def test_nobody_is_told_if_nothing_moved(world):
    draft = as_from_engine_1(world.draft())
    old = draft.analyses.get().calculation

    assert recalculate(draft) != old
    assert not told().exists()


def test_an_edit_is_noted_without_a_notice(world):
    draft = world.draft()
    with editing(draft, world.a.preparer):
        draft.analyses.all().delete()

    note_changed_drafts()

    assert [figures["nominated_mw"] for figures in DraftValues.objects.get().values.values()] == [None]
    assert not told().exists()


def test_a_result_from_an_earlier_engine_cannot_be_signed(world):
    waiting = steps.request_certification(world.draft(), by=world.a.preparer)
    read = Dossier.of_draft(waiting).sha256
    as_from_engine_1(waiting)

    def sign(sha256):
        return steps.sign(waiting, by=world.a.officer, title="Director", sha256=sha256, at=clock.now())

    with pytest.raises(Stale, match="has been upgraded"):
        sign(read)
    recalculate(waiting)
    with pytest.raises(Stale, match="has changed"):
        sign(read)
    assert sign(Dossier.of_draft(waiting).sha256).valuations.get().engine_version == ENGINE_VERSION


def test_a_parameter_recalculates_only_what_read_it_or_was_refused(world):
    draft = world.draft()
    first = draft.analyses.get().calculation
    unread = {"programme": draft.programme, "name": "study_within_years", "reason": "A test."}
    assert unread["name"] not in first.result.rule_parameters

    ParameterValue.objects.create(**unread, value=7)
    assert recalculate(draft) == first

    having_read = first.result.model_copy(update={"rule_parameters": {unread["name"]: 3}})
    Calculation.objects.filter(pk=first.pk).update(result_json=having_read.model_dump_json())
    second = recalculate(draft)
    assert second != first

    refusal = '{"method": "stipulated", "findings": [{"code": "x", "severity": "error", "message": "No."}]}'
    Calculation.objects.filter(pk=second.pk).update(result_json=refusal)
    assert recalculate(draft) == second
    ParameterValue.objects.create(**unread, value=8)
    assert recalculate(draft) != second
