from reviews.assignment import assign
from submissions.demo.filing import calculate_with
from tests.access.matrix import PROVIDER, REVIEWERS, Route
from tests.access.stage import DRAFT_SECRET, SECRET


def _study(stage, secret):
    draft = stage.draft(title=f"{secret} logged")
    logs = f"logger,time,state\n{secret},2024-07-08 14:00,on\n{secret},2024-07-08 16:00,off\n".encode()
    return calculate_with(draft, "logger_study", by=stage.a.preparer, files={"logs": ("logs.csv", logs)})


def set_stage(stage):
    stage.study, stage.filed_study = _study(stage, DRAFT_SECRET), _study(stage, SECRET)
    assign(stage.a.submit(stage.filed_study.submission), stage.people["assigned"], by=stage.reviewer)


def study(stage):
    return {"reference": stage.study.submission.reference, "analysis": stage.study.pk}


def filed(stage):
    found = stage.filed_study
    return {"reference": found.submission.reference, "number": 1, "calculation": found.calculation_id}


def version(stage):
    return {"version": stage.study.version}


ROUTES = {
    "loggers:adjust": Route(PROVIDER, study, query=f"?name={DRAFT_SECRET}"),
    "loggers:adjust saved": Route(PROVIDER, study, "post", version, query="?name=other"),
    "loggers:measures": Route(PROVIDER, study),
    "loggers:measures saved": Route(PROVIDER, study, "post", version),
    "loggers:logger": Route(PROVIDER | REVIEWERS, filed, query=f"?name={SECRET}"),
}
