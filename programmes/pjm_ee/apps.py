from importlib import import_module

from django.apps import AppConfig

_REGISTERING = (
    "audited",
    "commitments.imports",
    "compliance.exposure",
    "method_checks",
    "final_values.jobs",
    "menu",
    "plans.checks",
    "plans.updates",
    "reports.checks",
    "reports.panels",
    "restrictions.checks",
    "restrictions.referrals",
    "timelines.due",
    "timelines.views",
)


class PjmEfficiencyConfig(AppConfig):
    name = "programmes.pjm_ee"
    verbose_name = "PJM energy efficiency"

    def ready(self) -> None:
        for module in _REGISTERING:
            import_module(f"{self.name}.{module}")
