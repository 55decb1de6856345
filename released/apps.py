from django.apps import AppConfig
from django.core import checks


class ReleasedConfig(AppConfig):
    name = "released"

    def ready(self) -> None:
        from released.rulebook_names import check_names

        checks.register(check_names, "manifests")
