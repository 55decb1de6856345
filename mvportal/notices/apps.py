from django.apps import AppConfig


class NoticesConfig(AppConfig):
    name = "mvportal.notices"

    def ready(self) -> None:
        from mvportal.notices import jobs  # noqa: F401
