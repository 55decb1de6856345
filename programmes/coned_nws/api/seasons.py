"""A participant's season."""

from typing import Any

from rest_framework import serializers as s

from api.core.operations import Call, Routes
from api.core.shapes import Amount, Flag, In, Keyed, Out
from api.v1.lookups import found
from programmes.coned_nws import access, selectors
from programmes.coned_nws.seasons import uploads
from programmes.coned_nws.seasons.statements import statement_of
from submissions.dossiers import Dossier
from submissions.models import Submission
from submissions.states import State

routes = Routes("Con Edison non-wires")
_SEASON = "coned-nws/projects/<int:resource>/seasons/<int:year>"


class NwsRunningOut(Out):
    day = s.DateField()
    season_factor = s.FloatField()
    payment = Amount()


class NwsStatementOut(Out):
    calculation = s.IntegerField(source="calculation.pk")
    through = s.DateField(help_text="The last day that the readings cover.")
    values = Keyed()
    payment = Amount(allow_null=True, help_text="As calculated, in dollars. Below zero, the participant owes it.")
    running = NwsRunningOut(many=True, help_text="A battery's factor and payment, had the season ended at each event.")
    approved = Amount(allow_null=True, help_text="A battery's payment, or a generator's summer factor.")


class NwsSeasonOut(Out):
    reference = s.CharField(source="submission.reference", help_text="Of the submission that reports it.")
    state = s.ChoiceField(State.values, source="submission.state")
    calculating = s.BooleanField()
    statement = NwsStatementOut(allow_null=True, help_text="Null without a result; the draft's findings say why.")


class NwsReadingsIn(In):
    file = s.FileField()
    slot = s.ChoiceField(["meter", "parasitic"], default="meter")
    invert = Flag(required=False, help_text="Whether output is negative in it. Left out: as in the last file.")


class NwsSignIn(In):
    invert = s.BooleanField()


def _season(call: Call, resource: int, year: int) -> Submission:
    return found(selectors.season_of(access.project_for_season(call.user, resource, year), year))


@routes.get(f"{_SEASON}/", NwsSeasonOut)
def get_nws_season(call: Call, resource: int, year: int) -> Any:
    """Read your project's season so far. It begins with its first readings."""
    season = _season(call, resource, year)
    sent = None if season.is_unsent else season.revision
    dossier = Dossier.of_revision(sent) if sent else Dossier.of_draft(season)
    return {"submission": season, "calculating": dossier.pending, "statement": statement_of(dossier)}


@routes.create(f"{_SEASON}/readings/", NwsSeasonOut, takes=NwsReadingsIn)
def upload_nws_readings(call: Call, resource: int, year: int) -> Any:
    """Add readings to a season. The first start its draft."""
    project, given = access.project_for_season(call.user, resource, year), dict(call.data)
    uploads.add_readings(project, year, [given.pop("file")], by=call.user, **given)
    return get_nws_season(call, resource, year)


@routes.put(f"{_SEASON}/sign/", NwsSeasonOut, takes=NwsSignIn)
def set_nws_sign(call: Call, resource: int, year: int) -> Any:
    """Read all the main meter's files with the sign reversed, or all as they stand."""
    uploads.set_sign(_season(call, resource, year), by=call.user, **call.data)
    return get_nws_season(call, resource, year)
