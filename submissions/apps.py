from django.apps import AppConfig
from django.core import checks


class SubmissionsConfig(AppConfig):
    name = "submissions"

    def ready(self) -> None:
        from submissions.wiring import check_names

        checks.register(check_names, "manifests")
