"""What surrounds a Sell Offer Plan: the figures behind its threshold, and the contest for its sites."""

from django.conf import settings
from django.db import models
from django.db.models.functions import Coalesce

from calculations.results import Values
from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.fields import YearField
from mvportal.files.models import StoredFile
from mvportal.history.models import AppendOnly
from programmes.pjm_dr.programme import PLAN
from submissions.models import Calculation, Revision
from submissions.models.draft import Answered


class TrackRecord(Answered):
    """The MW registered and cleared in past years, as the operator enters them."""

    organisation = models.ForeignKey(Organisation, models.PROTECT, null=True, related_name="+")
    """None for the whole market."""

    class Meta:
        constraints = [models.UniqueConstraint(Coalesce("organisation", 0), name="pjm_dr_one_track_record_each")]

    def __str__(self) -> str:
        return str(self.organisation or "The whole market")


class ZoneList(AppendOnly):
    """The zones that need site detail, as posted for a delivery year. Of several, the newest holds."""

    year = YearField()
    request = models.JSONField()
    values = models.JSONField()
    posted_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    posted_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Zones that need site detail in {self.year}"

    @property
    def zones(self) -> list[str]:
        return list(self.values["site_detail_zones"])


class Comparison(models.Model):
    """Which of a delivery year's plans have been compared."""

    year = YearField(unique=True)
    plans = models.JSONField(default=dict)
    """By revision, whether filing had closed for its auction."""

    def __str__(self) -> str:
        return f"The plans for {self.year}"


class Site(models.Model):
    """A site as one plan names it."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="sites")
    number = models.PositiveIntegerField()
    """Its number in the plan's table of sites."""
    zone = models.CharField(max_length=40)
    customer = models.TextField()
    address = models.TextField(blank=True)
    account = models.TextField(blank=True)
    nominated_kw = models.FloatField()
    account_key = models.TextField(blank=True)
    address_key = models.TextField(blank=True)
    contest = models.PositiveIntegerField(null=True, db_index=True)
    """Shared by the year's claims to one site, where several providers make them. Never shown to a provider."""
    notified_at = models.DateTimeField(null=True)
    """When its provider was told of the contest. Until then, nothing shows the provider that there is one."""
    conceded = models.BooleanField(default=False)

    class Meta:
        ordering = ["revision_id", "number"]
        constraints = [models.UniqueConstraint(fields=["revision", "number"], name="pjm_dr_site_numbered_once")]

    def __str__(self) -> str:
        return f"{self.customer}, {self.address or f'account {self.account}'}"

    @property
    def supported(self) -> bool:
        return any(letter.accepted for letter in self.letters.all())

    @property
    def awaits_assessment(self) -> bool:
        return any(letter.accepted is None for letter in self.letters.all())


class Letter(models.Model):
    """A customer's letter of support, or comparable evidence, for one site."""

    site = models.ForeignKey(Site, models.PROTECT, related_name="letters")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    name = models.CharField(max_length=200)
    received_at = models.DateTimeField()
    accepted = models.BooleanField(null=True)
    """None until the operator has read it."""
    reason = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["site", "file"], name="pjm_dr_letter_filed_once")]

    def __str__(self) -> str:
        return self.name


class Settlement(AppendOnly):
    """Which of its contested sites a plan keeps. Of several, the newest holds."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="settlements")
    sites = models.JSONField()
    """The `number`, `name`, `zone`, `nominated_kw` and `kept` of each."""
    calculation = models.ForeignKey(Calculation, models.PROTECT, related_name="+")
    """The plan's own request, run again without the sites that it lost."""
    annex_json = models.TextField()
    """As an audit package holds it. Its hash is in the plan's history."""
    settled_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    settled_at = models.DateTimeField(default=clock.now)

    mw = PLAN.values[0]
    """How its quantities are shown."""

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"The contested sites of {self.revision}"

    @property
    def kept(self) -> dict[int, bool]:
        return {site["number"]: site["kept"] for site in self.sites}

    @property
    def values(self) -> Values:
        """Empty until the calculation has run."""
        return self.calculation.result.values if self.calculation.result else {}
