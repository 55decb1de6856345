import pytest

from tests.reviews.packages.support import quick_pdfs


@pytest.fixture(autouse=True)
def _quick_pdfs():
    with quick_pdfs():
        yield
