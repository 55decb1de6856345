from django.apps import AppConfig


class SecondReviewConfig(AppConfig):
    name = "reviews.second_review"
    verbose_name = "Second review"
