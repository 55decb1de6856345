"""Assigning many submissions at once, from the queue."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from calculations.wording import counted
from mvportal.accounts.models import Role
from mvportal.web.forms import valid_data
from mvportal.web.requests import came_from, refusal_as_message, signed_in
from reviews.assignment import assign_many
from reviews.forms import AssignManyForm


@require_POST
def assign(request: HttpRequest) -> HttpResponse:
    user = signed_in(request, Role.REVIEWER)
    if not user.operated_programmes():
        raise PermissionDenied
    with refusal_as_message(request):
        given = valid_data(AssignManyForm(user, data=request.POST))
        moved = assign_many(given["submissions"], given["to"], by=user)
        messages.success(request, f"Assigned {counted(len(moved), 'submission')} to {given['to'] or 'nobody'}.")
    return redirect(came_from(request) or "reviews:queue")
