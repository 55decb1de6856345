"""The database's version is its list of migrations. That also covers the layout of the stored files that it names."""

from django.db.migrations.loader import MigrationLoader

from mvportal.refusals import Refusal


def require_no_later_release(loader: MigrationLoader) -> None:
    """Django passes over a migration that it does not know, so this release would write to a later one's tables."""
    squashed = {key for migration in loader.disk_migrations.values() for key in migration.replaces}
    if unknown := sorted(set(loader.applied_migrations) - set(loader.disk_migrations) - squashed):
        raise Refusal(
            f"A later release has migrated this database ({'.'.join(unknown[0])}). "
            "Use that release, or restore a backup from before it."
        )
