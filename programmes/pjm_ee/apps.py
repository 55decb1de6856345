from django.apps import AppConfig


class PjmEfficiencyConfig(AppConfig):
    name = "programmes.pjm_ee"
    verbose_name = "PJM energy efficiency"

    def ready(self) -> None:
        from programmes.pjm_ee import plan_checks  # noqa: F401
