"""A draft's studies as an input of its measures, so that one request holds all that a figure rests on."""

from dataclasses import replace

from calculations.results import Values
from mvportal.market.selectors import rules_for
from submissions.calculating.inputs import InputContext
from submissions.calculating.requests import build_request
from submissions.loggers.selectors import measures_of, studies_of

_OF_THE_WHOLE_REQUEST = ("method", "programme", "year", "rule_parameters")


def logger_studies(given: InputContext) -> list[Values] | None:
    submission, studies = given.submission, []
    for study in filter(measures_of, studies_of(submission)):
        if request := build_request(replace(given, analysis=study), rules_for(submission.programme, submission.year)):
            studies.append({name: value for name, value in request.items() if name not in _OF_THE_WHOLE_REQUEST})
    return studies or None
