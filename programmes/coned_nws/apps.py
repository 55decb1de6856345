from django.apps import AppConfig


class NonWiresConfig(AppConfig):
    name = "programmes.coned_nws"
    verbose_name = "Con Edison non-wires solutions"

    def ready(self) -> None:
        from programmes.coned_nws import (  # noqa: F401
            annexes,
            due,
            jobs,
            panels,
            papers,
            project_checks,
            season_checks,
            suppliers,
        )
