"""The log of downloads."""

from django.db.models import Q, QuerySet

from mvportal.accounts.models import FILING_ROLES, Organisation, User
from mvportal.web.reads import writes_on_get
from reviews.privacy.hooks import UNANNOUNCED, Owner
from reviews.privacy.models import Download
from submissions.models import Resource, Submission


@writes_on_get()
def log_download(owner: Owner, name: str, *, by: User, for_all_providers: bool = False) -> Download:
    """`for_all_providers` is for a year's bundle, where a gap in one provider's log would give an audit away."""
    provider = owner.pk if isinstance(owner, Organisation) else owner.organisation_id
    is_own = by.is_a(*FILING_ROLES, at=provider)
    return Download.objects.create(
        provider_id=provider,
        reference=owner.reference if isinstance(owner, Submission) else "",
        name=name[:300],
        user=by,
        person=str(by)[:200],
        organisations=", ".join(dict.fromkeys(held.organisation.name for held in by.roles_held)),
        by_provider=is_own,
        audit="" if is_own or for_all_providers else _audit_behind(owner, provider, by),
    )


def _audit_behind(owner: Owner, provider: int, user: User) -> str:
    """What its firm or the operator takes while it runs is taken to be for it."""
    if isinstance(owner, Organisation):
        return ""
    resources = [owner.pk] if isinstance(owner, Resource) else list(owner.revisions.values_list("resources", flat=True))
    theirs, is_operator = (
        {held.organisation_id for held in user.roles_held},
        owner.programme in user.operated_programmes(),
    )
    for audit in (each for source in UNANNOUNCED.functions() for each in source(provider)):
        if audit.resource in resources and audit.under_way and (is_operator or audit.firm in theirs):
            return audit.chain
    return ""


def downloads_for(user: User) -> QuerySet[Download]:
    """Those of the user's own organizations' files, newest first."""
    providers = [each.pk for each in user.organisations_as(*FILING_ROLES)]
    hidden = [audit.chain for source in UNANNOUNCED.functions() for each in providers for audit in source(each)]
    return Download.objects.filter(~Q(audit__in=hidden), provider__in=providers)
