from datetime import date

from programmes.coned_nws.statements import is_season

from mvportal import clock
from mvportal.demo.loading import Example, examples, scenes
from programmes.coned_nws.demo import cast, readings
from submissions.dossiers import Dossier


@scenes.register("95 The plug-in")
def scene():
    participant, year = cast.Participant("A"), clock.today().year + 1
    project = participant.project("Battery")
    plan = participant.submit(participant.plan(project, "storage", year, 500))
    assert not is_season(Dossier.of_revision(plan.revision))


examples["plug-in.csv"] = Example(
    "A day's readings.",
    lambda: readings.meter_file(*[date(clock.today().year + 1, 7, 1)] * 2, lambda moment: 1),
)
