import copy

import pytest
from django.db import transaction

from tests.programmes.isone.region import Region


@pytest.fixture(scope="module")
def _built(django_db_setup, django_db_blocker):
    """Once for each module, in a transaction that is rolled back."""
    with django_db_blocker.unblock(), transaction.atomic():
        yield Region()
        transaction.set_rollback(True)


@pytest.fixture
def region(_built, db):
    return copy.deepcopy(_built)
