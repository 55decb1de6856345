from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from mvportal.web.requests import page_of, signed_in
from submissions.evidence.forms import SearchForm
from submissions.evidence.searching import KINDS, SEARCHING_ROLES, Search


@require_safe
def search(request: HttpRequest) -> HttpResponse:
    user, form = signed_in(request, *SEARCHING_ROLES), SearchForm(request.GET)
    given = form.cleaned_data if form.is_valid() else {"q": "", "submission": "", "kind": ""}
    found = Search(user, given["q"], reference=given["submission"], kind=given["kind"])
    page, counts = page_of(request, found, 25), found.counts()
    context = {
        "form": form,
        "given": given,
        "page": page,
        "hits": [(hit, found.terms.marked(hit.excerpt)) for hit in page],
        "kinds": [(kind, label, counts[kind]) for kind, label in KINDS.items()],
        "total": sum(counts.values()),
    }
    return render(request, "evidence/search.html", context)
