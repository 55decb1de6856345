from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reviews.reports"

    def ready(self) -> None:
        from reviews.reports import menu  # noqa: F401
