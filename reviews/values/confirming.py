"""A page's two steps: show what an action moves, and then take it."""

from collections.abc import Callable, Collection
from functools import partial

from django.http import HttpRequest

from mvportal.web.requests import signed_in
from reviews.values.previews import Preview, preview_of


def to_confirm(
    request: HttpRequest, programme: str, organisations: Collection[int], action: Callable[[], object]
) -> Preview | None:
    """The preview to show, or None to go ahead: nothing moves, or the user has seen just this.

    The form includes `values/parts/preview.html`, whose hidden field says what they saw.
    """
    return unless_seen(request, partial(preview_of, action, programme, organisations, signed_in(request)))


def unless_seen(request: HttpRequest, make: Callable[[], Preview]) -> Preview | None:
    """`to_confirm`, for an action that makes its own preview."""
    if (seen := request.POST.get("previewed")) is None:
        return None
    preview = make()
    return None if preview.is_empty or seen == preview.digest else preview
