import io
import zipfile

from django.core.files.base import ContentFile

from mvportal.demo.loading import settle
from programmes.pjm_ee.demo.accounts import measures_of
from reviews.coverage.services import upload_documents
from submissions.states import State


def zip_of(names, name="documents.zip"):
    target = io.BytesIO()
    with zipfile.ZipFile(target, "w") as archive:
        for each in names:
            archive.writestr(zipfile.ZipInfo(each), f"The bytes of {each}")
    return ContentFile(target.getvalue(), name=name)


def approved_with_documents(world, resources, title="Lighting plan", change=lambda rows: None, provider=None):
    """Every contract that the rows first named is on file, and no proof."""
    provider, rows = provider or world.a, measures_of(resources)
    documents = zip_of([*(f"contracts/{row['rights_document']}.pdf" for row in rows), "stray.pdf"])
    change(rows)
    draft = provider.answered(title, world.auction, resources)
    upload_documents(draft, [documents], by=provider.preparer)
    provider.upload_measures(draft, rows)
    provider.claim(draft)
    approved = world.decided(provider.submit(draft), State.APPROVED)
    settle()
    return approved
