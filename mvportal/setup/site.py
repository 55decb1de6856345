from typing import Any

from django.contrib import admin
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, URLResolver, re_path, reverse
from django.utils.decorators import method_decorator

from mvportal.setup.pages import MARKET, PEOPLE, RUNNING, SetUpAdmin


class SetUpSite(admin.AdminSite):
    index_title = "Set-up"

    def __init__(self, name: str = "admin") -> None:
        super().__init__(name)
        self.disable_action("delete_selected")

    def get_urls(self) -> list[URLPattern | URLResolver]:
        """Django spells its route to an app's index from the apps that it finds. The released spelling stays."""
        released = "pjm_ee|second_review|submissions|accounts|history|market|jobs"
        index = re_path(rf"^(?P<app_label>{released})/$", self.admin_view(self.app_index), name="app_list")
        return [index, *super().get_urls()]

    def index(self, request: HttpRequest, extra_context: Any = None) -> Any:
        """By what the administrator does, and not by the app that holds the table."""
        groups: dict[str, list[Any]] = {PEOPLE: [], MARKET: [], RUNNING: []}
        pages = [page for page in self._registry.values() if isinstance(page, SetUpAdmin)]
        for page in sorted(pages, key=lambda page: page.title):
            groups.setdefault(page.group or str(page.opts.app_config.verbose_name), []).append(page)
        groups[RUNNING] = groups.pop(RUNNING)
        return super().index(request, {"groups": groups})

    def app_index(self, request: HttpRequest, app_label: str, extra_context: Any = None) -> Any:
        return redirect("admin:index")

    def register(self, model_or_iterable: Any, admin_class: Any = None, **options: Any) -> None:
        """Libraries put their own tables here. None of those is set-up, and some hold secrets."""
        if admin_class and not admin_class.__module__.startswith(("django.", "allauth.")):
            super().register(model_or_iterable, admin_class, **options)

    @method_decorator(login_not_required)
    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        """There is one way to sign in, and it is not here."""
        if self.has_permission(request):
            return redirect("admin:index")
        if request.user.is_authenticated:
            raise PermissionDenied
        return redirect_to_login(request.GET.get("next") or reverse("admin:index"))

    def password_change(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return redirect("account_change_password")
