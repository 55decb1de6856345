from django.apps import AppConfig


class AuditsConfig(AppConfig):
    name = "reviews.audits"

    def ready(self) -> None:
        from reviews.audits import annexes, panels, reminders  # noqa: F401
