from calculations.run import Progress
from mvportal.accounts.models import User
from submissions.models import Attachment
from submissions.unused.selectors import unused_in


def trim(progress: Progress, attachment: int, user: int) -> None:
    from submissions.unused.trimming import replace_with_copy  # Only a worker needs pandas and pyarrow.

    if found := Attachment.objects.filter(pk=attachment).first():
        for unused in unused_in(found.submission):
            if unused.attachment == found:
                replace_with_copy(unused, User.objects.get(pk=user), progress)
