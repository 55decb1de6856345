import pkgutil
from contextlib import nullcontext
from importlib import import_module

import pytest

from released.moved import MODULES, NAMES
from tests.elsewhere import printed_by, python


@pytest.mark.once
def test_a_plug_in_that_was_written_against_the_release():
    seen = printed_by("tests.released.plug_in_journey:run", DJANGO_SETTINGS_MODULE="tests.released.plug_in_settings")
    assert seen["called"] == [
        *("after calculating", "after submitting", "annex", "common guard", "due dates", "guard", "job", "limit"),
        *("papers", "reviewer's dates", "routine", "supplier", "workbook"),
    ]
    assert "plug_in" in seen["findings"]
    assert seen["refused_at_first"]
    assert "Plug-in panel for Battery[inner]\n" in seen["workbench"]
    assert "Plug-in link" in seen["workbench"]


def test_each_moved_module_is_the_very_same_under_its_old_name():
    for old, new in MODULES.items():
        with pytest.deprecated_call(match=f"{old} is deprecated. Use {new}."):
            assert import_module(old) is import_module(new)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_each_moved_name_is_found_with_a_warning():
    for old, new in NAMES.items():
        module, name = old.split(":")
        found = import_module(module)
        still_there = name in vars(found)
        with nullcontext() if still_there else pytest.deprecated_call(match=f"{name} is deprecated"):
            assert getattr(found, name) == pkgutil.resolve_name(new)


@pytest.mark.once
def test_the_warning_points_at_the_program_that_uses_the_name():
    ran = python("-c", "import mvportal.registry")
    assert ran.stderr.startswith("<string>:1: ReleasedNameWarning: mvportal.registry is deprecated.")


def test_a_name_that_never_was_is_still_an_error():
    with pytest.raises(ImportError):
        from submissions.due import no_such_name  # noqa: F401
    with pytest.raises(ModuleNotFoundError):
        import_module("submissions.no_such_module")
