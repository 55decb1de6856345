from django.db import migrations, models

STATUSES = [("waiting", "Awaits the ISO"), ("approved", "Approved"), ("denied", "Denied")]


class Migration(migrations.Migration):
    """The assets that are there already have counted all along, so they come in as approved."""

    dependencies = [("isone", "0002_asset_meters")]

    operations = [
        migrations.AddField("asset", "denied_because", models.TextField(blank=True, default="")),
        migrations.AddField("asset", "status", models.CharField(choices=STATUSES, default="approved", max_length=10)),
        migrations.AlterField("asset", "status", models.CharField(choices=STATUSES, default="waiting", max_length=10)),
    ]
