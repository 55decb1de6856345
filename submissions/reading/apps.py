from django.apps import AppConfig


class ReadingConfig(AppConfig):
    name = "submissions.reading"

    def ready(self) -> None:
        from submissions.reading import jobs, panels  # noqa: F401
