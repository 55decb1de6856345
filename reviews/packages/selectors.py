from django.db.models import QuerySet

from mvportal.accounts.models import User
from mvportal.history.models import Event
from reviews.packages.models import Package
from reviews.packages.scopes import Subject, about, audience_of
from submissions.access import readable_revisions
from submissions.histories import DRAFTING
from submissions.models import Resource, Revision, Submission


def readable_submissions(user: User) -> QuerySet[Submission]:
    return Submission.objects.filter(pk__in=readable_revisions(user).values("submission"))


def readable_resources(user: User) -> QuerySet[Resource]:
    return Resource.objects.filter(pk__in=readable_revisions(user).values("resources"))


def packages_of(user: User) -> QuerySet[Package]:
    """Their own orders, for as long as they may read every revision in them."""
    closed = Revision.objects.exclude(pk__in=readable_revisions(user).values("pk"))
    mine = Package.objects.filter(ordered_by=user).exclude(revisions__in=closed.values("pk"))
    return mine.select_related("job", "submission", "resource")


def subject_of_package(package: int) -> Subject:
    return Package.objects.get(pk=package).subject


def subject_columns(subject: Subject) -> dict[str, Subject]:
    return {"resource" if isinstance(subject, Resource) else "submission": subject}


def latest_package(user: User, subject: Subject) -> Package | None:
    if not Package.objects.filter(ordered_by=user, **subject_columns(subject)).exists():
        return None  # The usual case, which is spared the long question of what they may still read.
    return packages_of(user).filter(audience=audience_of(user, subject), **subject_columns(subject)).last()


def is_behind(package: Package) -> bool:
    """Whether anything has gone on record since it was ordered, beyond its own PDFs and work on a draft."""
    revisions = about(package.subject, readable_revisions(package.ordered_by))
    chains = {revision.submission.chain for revision in revisions.defer("content_json")}
    later = Event.objects.filter(chain__in=chains, at__gt=package.ordered_at)
    return later.exclude(action__in=["document", *DRAFTING]).exists()


def log_chain(subject: Subject) -> str:
    """Apart from the subject's own history, so that downloading a package does not put it out of date."""
    return f"packages:{subject.chain}"


def downloads_of(subject: Subject, user: User) -> QuerySet[Event]:
    """Newest first. The operator sees everybody's, and others their own."""
    events = Event.objects.filter(chain=log_chain(subject)).order_by("-sequence")
    return events if audience_of(user, subject) == "operator" else events.filter(user=user)
