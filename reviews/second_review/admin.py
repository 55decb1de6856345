from django.contrib import admin

from calculations.wording import counted
from mvportal.accounts.models import Role
from mvportal.accounts.selectors import staff_of
from mvportal.consequences import Consequence
from mvportal.setup.pages import MARKET
from mvportal.setup.recorded import RecordedAdmin
from reviews.second_review.models import Threshold


@admin.register(Threshold)
class ThresholdAdmin(RecordedAdmin):
    group = MARKET
    name = "Second-review thresholds"
    about = "The size above which an approval needs two reviewers."
    list_display = ["programme", "megawatts"]

    def consequences(self, row: Threshold, *, removed: bool) -> list[Consequence]:
        reviewers = staff_of(row.programme, Role.REVIEWER).count()
        who = f"{counted(reviewers, 'reviewer')} in {row.get_programme_display()}"
        if removed:
            return [Consequence(who, "One of them can approve a submission of any size.")]
        what = f"An approval above {row.megawatts} MW needs two reviewers, also for what is in review now."
        return [Consequence(who, what, grave=reviewers < 2)]
