from django.apps import AppConfig
from django.db.models.signals import post_migrate


class HistoryConfig(AppConfig):
    name = "mvportal.history"

    def ready(self) -> None:
        from mvportal.history.triggers import install_triggers

        post_migrate.connect(install_triggers, sender=self)
