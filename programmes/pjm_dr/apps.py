from django.apps import AppConfig


class PjmDemandConfig(AppConfig):
    name = "programmes.pjm_dr"
    verbose_name = "PJM demand resources"

    def ready(self) -> None:
        from programmes.pjm_dr import annexes, due, following, panels, reviewer_dates  # noqa: F401
        from programmes.pjm_dr.events import reports  # noqa: F401
        from programmes.pjm_dr.plans import checks, comparing, settling, thresholds  # noqa: F401
        from programmes.pjm_dr.registrations import entering, notice  # noqa: F401
