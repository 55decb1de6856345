from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from calculations.wording import counted
from mvportal.files.responses import download
from mvportal.web.forms import FilesField, posted, refusal_on
from mvportal.web.requests import form_page, page_of, signed_in
from reviews.brought_in.documents import add_documents
from reviews.brought_in.selectors import is_latest, operators_of, own_documents, readable_approvals
from reviews.brought_in.table import APPROVALS
from submissions.table_loads.kinds import table_kinds


class DocumentsForm(forms.Form):
    letters = FilesField(label="Approval letters", help_text="Each is about one provider, which can then read it.")


@form_page
def page(request: HttpRequest) -> HttpResponse:
    user, form = signed_in(request), DocumentsForm(**posted(request))
    if not (operators := operators_of(user)):
        raise PermissionDenied
    if form.is_valid():
        with refusal_on(form):
            for operator in operators:
                added = add_documents(operator, form.cleaned_data["letters"], by=user)
            messages.success(request, f"{counted(len(added), 'document')} uploaded. A table can name them now.")
            return redirect("brought_in:page")
    kinds = table_kinds()
    tables = [
        (operator, each.book, [(key, kinds[key]) for key in (each.key, *each.more_tables)])
        for operator in operators
        for each in APPROVALS.functions()
        if each.book.key in operator.programmes
    ]
    context = {
        "form": form,
        "tables": tables,
        "unused": own_documents(user).filter(approvals=None).values_list("name", flat=True).distinct(),
        "page": page_of(request, readable_approvals(user).filter(is_latest()).order_by("-pk")),
    }
    return render(request, "brought_in/page.html", context)


@require_safe
def approval(request: HttpRequest, approval: int) -> HttpResponse:
    readable = readable_approvals(signed_in(request))
    found = get_object_or_404(readable, pk=approval)
    table = APPROVALS.named()[found.programme]
    context = {
        "approval": found,
        "terms": table.described(table.terms_of(found)),
        "later": readable.filter(resource=found.resource, auction=found.auction, pk__gt=found.pk).last(),
    }
    return render(request, "brought_in/approval.html", context)


@require_safe
def document(request: HttpRequest, approval: int) -> FileResponse:
    found = get_object_or_404(readable_approvals(signed_in(request)), pk=approval).document
    return download(found.file, found.name)
