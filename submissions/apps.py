from django.apps import AppConfig


class SubmissionsConfig(AppConfig):
    name = "submissions"

    def ready(self) -> None:
        from submissions import menu, routines  # noqa: F401
        from submissions.calculating import jobs as calculation_jobs  # noqa: F401
        from submissions.changes import panels as change_panels  # noqa: F401
        from submissions.documents import jobs as document_jobs  # noqa: F401
