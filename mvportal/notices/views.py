from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from mvportal.notices import services
from mvportal.notices.selectors import notices_of
from mvportal.web.requests import form_page, page_of, signed_in


@require_safe
def notice_list(request: HttpRequest) -> HttpResponse:
    return render(request, "notices/list.html", {"page": page_of(request, notices_of(signed_in(request)))})


@form_page
def follow(request: HttpRequest, notice: int) -> HttpResponse:
    found = get_object_or_404(notices_of(signed_in(request)), pk=notice)
    if request.method == "POST":
        services.mark_read(signed_in(request), found)
    return HttpResponseRedirect(found.path)


@require_POST
def mark_all_read(request: HttpRequest) -> HttpResponse:
    services.mark_read(signed_in(request))
    return redirect("notices:list")
