from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from submissions.evidence.copies import order_copy
from submissions.evidence.exhibits import Exhibit, Form
from submissions.evidence.models import ViewingCopy


def not_ready(request: HttpRequest, exhibit: Exhibit, form: Form, copy: ViewingCopy | None) -> HttpResponse | None:
    """The answer until a worker has made the copy. A POST asks for it, and htmx reloads the page once it is made."""
    if request.method == "POST":
        order_copy(exhibit, form)
        return redirect(request.get_full_path())
    if copy and copy.file:
        return HttpResponse(headers={"HX-Refresh": "true"}) if "HX-Request" in request.headers else None
    return render(request, "evidence/preparing.html", {"exhibit": exhibit, "dossier": exhibit.dossier, "copy": copy})
