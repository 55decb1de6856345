import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("market", "0002_us_labels"),
        ("pjm_dr", "0002_areas_and_base_capacity"),
        ("submissions", "0004_us_labels"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="ResultsFile",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("entered_at", models.DateTimeField(null=True)),
                (
                    "auction",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="market.auction"
                    ),
                ),
                (
                    "calculation",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="submissions.calculation"
                    ),
                ),
                (
                    "uploaded_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Commitment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "product",
                    models.CharField(
                        choices=[("annual", "Annual"), ("summer", "Summer-period"), ("base", "Base Capacity")],
                        max_length=10,
                    ),
                ),
                ("ucap_mw", models.DecimalField(decimal_places=3, max_digits=12)),
                ("price", models.DecimalField(decimal_places=2, max_digits=12, null=True)),
                (
                    "auction",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="dr_commitments", to="market.auction"
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="dr_commitments",
                        to="submissions.resource",
                    ),
                ),
            ],
            options={
                "ordering": ["auction__opens", "auction_id", "resource_id", "product"],
                "constraints": [
                    models.UniqueConstraint(fields=("resource", "auction", "product"), name="pjm_dr_committed_once"),
                    models.CheckConstraint(condition=models.Q(("ucap_mw__gt", 0)), name="pjm_dr_commitment_above_zero"),
                ],
            },
        ),
    ]
