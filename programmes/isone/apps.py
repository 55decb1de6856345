from django.apps import AppConfig


class IsoneConfig(AppConfig):
    name = "programmes.isone"
    verbose_name = "ISO New England"

    def ready(self) -> None:
        from programmes.isone import acceptance, checks, due, panels, papers, references, suppliers  # noqa: F401
        from programmes.isone.audits import routines  # noqa: F401
