import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import programmes.pjm_dr.models.confirmations


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_us_labels"),
        ("pjm_dr", "0003_commitments"),
        ("submissions", "0006_resource_brought_in"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="dispatch",
            name="by_provider",
            field=models.BooleanField(default=False),
        ),
        migrations.CreateModel(
            name="Confirmation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("registration", models.TextField()),
                ("customer", models.TextField(blank=True)),
                ("zone", models.CharField(max_length=40)),
                ("account", models.TextField()),
                ("peak_load_contribution_kw", models.FloatField()),
                ("winter_peak_load_kw", models.FloatField(null=True)),
                ("loss_factor", models.FloatField()),
                ("due", models.DateField()),
                (
                    "answer",
                    models.CharField(
                        choices=[("waiting", "Waiting"), ("confirmed", "Confirmed"), ("disputed", "Disputed")],
                        default="waiting",
                        max_length=10,
                    ),
                ),
                ("reason", models.TextField(blank=True)),
                ("answered_at", models.DateTimeField(null=True)),
                (
                    "answered_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "distributor",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="accounts.organisation"
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="confirmations",
                        to="submissions.revision",
                    ),
                ),
            ],
            options={
                "ordering": ["due", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Territory",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "zone",
                    models.CharField(
                        choices=programmes.pjm_dr.models.confirmations._zones,
                        help_text="With its sub-zones, unless they have their own.",
                        max_length=40,
                        unique=True,
                    ),
                ),
                (
                    "distributor",
                    models.ForeignKey(
                        limit_choices_to={"kind": "distributor"},
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.organisation",
                        verbose_name="distribution company",
                    ),
                ),
            ],
            options={
                "verbose_name": "distribution company's zone",
                "ordering": ["zone"],
            },
        ),
    ]
