from django.apps import AppConfig
from django.core import checks
from django.db.backends.signals import connection_created
from django.db.models.signals import post_migrate, pre_migrate


class OperationsConfig(AppConfig):
    name = "mvportal.operations"

    def ready(self) -> None:
        from celery.signals import beat_init, worker_ready

        from mvportal.operations import database_text, heartbeats, ids, postgres
        from mvportal.safety import check_deployment

        checks.register(check_deployment, checks.Tags.security, deploy=True)
        connection_created.connect(database_text.guard)
        connection_created.connect(postgres.prepare)
        pre_migrate.connect(ids.remember_ids, sender=self)
        post_migrate.connect(ids.keep_ids, sender=self)
        worker_ready.connect(heartbeats.worker_started)
        beat_init.connect(heartbeats.scheduler_started)
