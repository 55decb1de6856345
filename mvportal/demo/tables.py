"""A new demo's tables. Replaying every migration would keep its first page waiting for ten seconds."""

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder


def create_if_empty() -> None:
    """Make an empty database what the migrations would make it, and record them as applied. All or nothing.

    This holds while no migration does anything to an empty database that its models do not say, which a test checks.
    """
    if connection.introspection.table_names():
        return
    loader = MigrationLoader(connection)
    with connection.schema_editor() as editor:
        editor.create_model(MigrationRecorder.Migration)
        for model in loader.project_state().apps.get_models():
            if model._meta.managed and not model._meta.proxy:
                editor.create_model(model)
        applied = (MigrationRecorder.Migration(app=app, name=name) for app, name in loader.disk_migrations)
        MigrationRecorder.Migration.objects.bulk_create(applied)
