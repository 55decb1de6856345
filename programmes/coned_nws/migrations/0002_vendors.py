import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import mvportal.clock


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_us_labels"),
        ("coned_nws", "0001_initial"),
        ("files", "0002_purged"),
        ("submissions", "0005_standing_grants"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Assignment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "project",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="nws_assignment",
                        to="submissions.resource",
                    ),
                ),
                (
                    "vendor",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.organisation"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Evaluation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("signer", models.TextField()),
                ("at", models.DateTimeField(default=mvportal.clock.now)),
                ("findings", models.TextField(blank=True)),
                ("annex_json", models.TextField()),
                ("concurs", models.BooleanField()),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="nws_evaluations",
                        to="submissions.revision",
                    ),
                ),
                (
                    "vendor",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.organisation"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Verification",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("signer", models.TextField()),
                ("at", models.DateTimeField(default=mvportal.clock.now)),
                ("findings", models.TextField(blank=True)),
                ("annex_json", models.TextField()),
                (
                    "activity",
                    models.CharField(
                        choices=[
                            ("documents", "Review of the drawings and documents"),
                            ("inspection", "Inspection on site"),
                            ("functional_test", "Observation of a functional test"),
                            ("metering", "Supplemental metering"),
                            ("parasitic_loads", "Investigation of parasitic loads"),
                            ("load_profile", "Comparison of the facility's load with an earlier summer's"),
                        ],
                        max_length=20,
                    ),
                ),
                ("day", models.DateField()),
                ("as_planned", models.BooleanField()),
                ("measured_kw", models.DecimalField(decimal_places=3, max_digits=12, null=True)),
                ("file_name", models.CharField(blank=True, max_length=200)),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "file",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="files.storedfile"
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="nws_verifications",
                        to="submissions.resource",
                    ),
                ),
                (
                    "vendor",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.organisation"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
    ]
