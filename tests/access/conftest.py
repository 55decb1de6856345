from importlib import import_module
from pkgutil import iter_modules

import pytest
from django.db import transaction

from tests.access import routes
from tests.access.stage import Stage


@pytest.fixture(scope="package")
def stage(django_db_setup, django_db_blocker):
    """Built once, in a transaction that is rolled back. A module in `routes` adds to it with `set_stage(stage)`."""
    with django_db_blocker.unblock(), transaction.atomic():
        built = Stage()
        for found in iter_modules(routes.__path__):
            getattr(import_module(f"{routes.__name__}.{found.name}"), "set_stage", lambda stage: None)(built)
        built.sign_in()
        yield built
        transaction.set_rollback(True)
