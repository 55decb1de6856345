from django.apps import AppConfig


class SecondReviewConfig(AppConfig):
    name = "reviews.second_review"
    verbose_name = "Second review"

    def ready(self) -> None:
        from reviews.second_review import panels, services  # noqa: F401
