from collections.abc import Sequence

from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.db import transaction

from mvportal.accounts.models import Organisation, User
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from mvportal.locks import hold
from mvportal.refusals import Refusal
from reviews.brought_in.models import OutsideDocument
from reviews.brought_in.selectors import operators_of


def add_documents(operator: Organisation, uploads: Sequence[File], *, by: User) -> list[OutsideDocument]:
    """One takes the place of another of its name, unless an approval rests on that."""
    if operator not in operators_of(by):
        raise PermissionDenied
    stored = [(safe_name(each.name or ""), store_upload(each, field="letters")) for each in uploads]
    with transaction.atomic():
        hold(Organisation.objects.filter(pk=operator.pk))
        documents = []
        for name, file in stored:
            named = operator.outside_documents.filter(name__iexact=name)
            if named.exclude(file=file).filter(approvals__isnull=False).exists():
                message = f"An approval rests on another document named {name}. Give this one a name of its own."
                raise Refusal(message, code="name_taken", field="letters")
            named.exclude(file=file).delete()
            documents.append(named.first() or operator.outside_documents.create(name=name, file=file, uploaded_by=by))
    return documents
