"""A manifest's parts reach their own submissions and no others, and a name that leads nowhere stops the portal."""

import ast
import re
from dataclasses import replace
from pathlib import Path

import pytest
from django.core.checks import run_checks
from django.template.engine import Engine
from django.utils.module_loading import import_string

from calculations.rulebooks.loader import rulebook
from mvportal.jobs.types import JobType
from mvportal.manifests import installed
from mvportal.web.panels import Place
from programmes.isone import panels as isone_panels
from programmes.isone.manifest import MANIFEST as ISONE
from programmes.isone.months.checks import month_over, plan_approved
from released.manifest import MANIFEST as PLUG_INS
from submissions.calculating.inputs import INPUTS
from submissions.checks.findings import CHECKS
from submissions.manifests import Kind
from submissions.models import Resource, Submission
from submissions.places import RESOURCE

ROOT = Path(__file__).parents[2]


def faults():
    return [each.msg for each in run_checks(tags=["manifests"])]


def test_a_check_reaches_only_the_kinds_that_list_it():
    def checks_of(programme, kind):
        return set(CHECKS.functions(Submission(programme=programme, kind_key=kind))) & {month_over, plan_approved}

    assert checks_of("isone", "monthly") == {month_over, plan_approved}
    assert checks_of("isone", "certification") == {plan_approved}
    assert not checks_of("isone", "plan")
    assert not checks_of("pjm-ee", "monthly")


def test_a_programme_adds_nothing_to_another_ones_resource():
    ours, theirs = Resource(programme="isone"), Resource(programme="pjm-dr")
    assert isone_panels.record_link in RESOURCE.functions(ours)
    assert isone_panels.record_link not in RESOURCE.functions(theirs)
    assert {"isone.system_load", "year"} <= set(INPUTS.named(ours))
    assert "isone.system_load" not in INPUTS.named(theirs)


def test_every_name_leads_somewhere():
    assert faults() == []


@pytest.mark.parametrize(
    ("change", "thing"),
    [({"method": "nil"}, "method"), ({"supplied": {"x": "nil"}}, "input"), ({"template": "nil"}, "workbook")],
)
def test_a_name_in_a_rulebook_that_nothing_provides(monkeypatch, change, thing):
    offers = rulebook("isone").methods
    monkeypatch.setitem(offers, "new", next(iter(offers.values())).model_copy(update=change))
    assert faults() == [f"The rulebook isone names the {thing} 'nil', which nothing provides."]


def test_a_name_in_a_manifest_that_leads_nowhere(monkeypatch):
    wrong = [replace(ISONE, kinds=[Kind("yearly", jobs={"accept": JobType("x", print)})]), replace(ISONE, key="nyiso")]
    monkeypatch.setattr("submissions.wiring.installed", wrong.copy)
    assert faults() == [
        "The manifest of isone names the kind 'yearly', which its rulebook lacks.",
        "The manifest of isone queues a job after 'accept', which is no transition.",
        "A manifest names the program 'nyiso', which has no rulebook.",
    ]


def test_no_two_jobs_have_one_name():
    jobs = {job for manifest in installed() for job in manifest.job_types()}
    assert len(jobs) == len({job.name for job in jobs})


def test_each_place_is_marked_in_a_template_and_each_mark_is_a_place():
    templates = (path for folder in Engine.get_default().dirs for path in Path(folder).rglob("*.html"))
    marked = {import_string(name) for path in templates for name in re.findall(r'{% place "(.*?)"', path.read_text())}
    modules = [import_string(f"{layer}.places") for layer in ("mvportal.web", "submissions", "reviews")]
    assert marked == {each for module in modules for each in vars(module).values() if isinstance(each, Place)}


def test_nothing_of_ours_uses_the_old_registries():
    assert not [*PLUG_INS.jobs, *PLUG_INS.periodic_tasks, *PLUG_INS.links]
    assert {each.function.__module__ for each in PLUG_INS.hooks} == {"released.rulebook_names"}


def test_no_check_or_panel_is_left_out_of_its_manifest():
    """One that is would go unnoticed: a finding or a part of a page would just be missing."""
    for folder in (path.parent for path in ROOT.glob("programmes/*/manifest.py")):
        sources = [path.read_text() for path in folder.rglob("*.py")]
        for node in (node for source in sources for node in ast.parse(source).body):
            if isinstance(node, ast.FunctionDef) and re.search(r"Finding|Panel", ast.unparse(node.returns)):
                assert len(re.findall(rf"\b{node.name}\b", "".join(sources))) > 1, f"{folder.name}: {node.name}"
