"""A part of a page that adds up the whole market. Once that is large, a worker draws it, and pages show a copy."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from django.conf import settings
from django.core.cache import cache
from django.db.models import QuerySet
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe

from calculations.records.canonical import canonical, digest
from calculations.run import Progress
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.models import Event
from mvportal.jobs.services import nudge
from mvportal.jobs.types import JobType, Queue
from mvportal.web.requests import signed_in

Choices = dict[str, str]
_KEPT_SECONDS = 7 * 24 * 3600


class _Copy(NamedTuple):
    markup: str
    drawn_at: datetime
    stamp: str


@dataclass(frozen=True)
class KeptPart:
    name: str
    draw: Callable[[User, Choices], str]
    """Gives markup with no form that posts, since it outlives the request."""
    choices: Sequence[str] = ()
    """The names in the page's query that it reads."""

    @property
    def job(self) -> JobType:
        """For a manifest."""
        return JobType(self.name, self._draw_later, Queue.BACKGROUND)

    def shown(self, request: HttpRequest, rows: QuerySet) -> SafeString:
        """It is drawn on the spot unless `rows` are many."""
        user, choices = signed_in(request), {name: request.GET[name] for name in self.choices if name in request.GET}
        if not rows.order_by()[settings.ROWS_ADDED_UP_AT_ONCE :].exists():
            return mark_safe(self.draw(user, choices))
        copy: _Copy | None = cache.get(self._key(user, choices))
        if is_behind := copy is None or copy.stamp != _stamp():
            nudge(self.name, user=user.pk, choices=choices)
        context = {"markup": copy and mark_safe(copy.markup), "drawn_at": copy and copy.drawn_at}
        return render_to_string("parts/kept.html", context | {"is_behind": is_behind, "path": request.get_full_path()})

    def keep(self, user: User, choices: Choices) -> None:
        key, stamp, now = self._key(user, choices), _stamp(), clock.now()
        if (copy := cache.get(key)) is None or copy.stamp != stamp:
            cache.set(key, _Copy(str(self.draw(user, choices)), now, stamp), _KEPT_SECONDS)

    def _draw_later(self, progress: Progress, user: int, choices: Choices) -> None:
        self.keep(User.objects.get(pk=user), choices)

    def _key(self, user: User, choices: Choices) -> str:
        """With their roles, so that nobody is shown what they could see before those changed."""
        roles = sorted([each.organisation_id, each.role, each.organisation.programmes] for each in user.roles_held)
        return f"kept:{digest(canonical([self.name, user.pk, roles, choices]))}"


def _stamp() -> str:
    """Whatever moves a total is in the history. The hour is for what time alone moves, or commits out of turn."""
    return f"{clock.now():%Y-%m-%d %H} {Event.objects.order_by('-pk').values_list('pk', flat=True).first()}"
