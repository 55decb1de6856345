"""A table is loaded, looked over, and published as a library's next version, which never changes."""

from pathlib import PurePosixPath

from django.conf import settings
from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse

from calculations.records.revision import FileRecord
from calculations.rulebooks.loader import rulebook
from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.files.models import StoredFile
from mvportal.files.names import safe_name
from mvportal.history.models import AppendOnly
from submissions.models import Analysis
from submissions.reading.loaded import LoadedTable


class Library(models.Model):
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, related_name="libraries", verbose_name="organization"
    )
    programme = models.CharField("program", max_length=20, blank=True)
    """An operator's library is open to this program's providers. A provider's has none, and is its own."""
    name = models.CharField(max_length=100)

    class Meta:
        verbose_name_plural = "libraries"
        ordering = ["name", "pk"]
        constraints = [models.UniqueConstraint(Lower("name"), "organisation", name="library_named_once")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("libraries:library", args=[self.pk])

    @property
    def chain(self) -> str:
        return f"library:{self.pk}"

    @property
    def whose(self) -> str:
        if self.programme:
            return f"Kept by the operator, {self.organisation}, for {rulebook(self.programme).name}"
        return f"Kept by the provider, {self.organisation}"


class Load(LoadedTable):
    """Its `layout` also has the `kinds` of our columns."""

    library = models.ForeignKey(Library, models.PROTECT, related_name="loads")
    entries = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    """CSV under our own names. None unless the file was read without an error."""

    class Meta:
        ordering = ["-pk"]

    def get_absolute_url(self) -> str:
        return reverse("libraries:load", args=[self.library_id, self.pk])


class Version(AppendOnly):
    library = models.ForeignKey(Library, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField()
    load = models.OneToOneField(Load, models.PROTECT, related_name="version")
    file_name = models.CharField(max_length=200)
    """In requests and packages, where it alone says whose library this is, and which version."""
    note = models.TextField(blank=True)
    published_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    published_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["library", "number"], name="library_version_numbered_once")]

    def __str__(self) -> str:
        return f"{self.library}, version {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("libraries:version", args=[self.library_id, self.number])

    @property
    def record(self) -> FileRecord:
        return FileRecord(name=safe_name(self.file_name), sha256=self.load.file_id, size=self.load.file.size)

    @property
    def entries(self) -> StoredFile:
        assert self.load.entries, "Only a load that has entries is published."
        return self.load.entries

    @property
    def entries_name(self) -> str:
        return f"{PurePosixPath(self.record.name).stem} - entries.csv"


class Choice(models.Model):
    """The version that a draft's calculation uses. A revision needs none: its request names the file."""

    analysis = models.OneToOneField(Analysis, models.CASCADE, related_name="library_choice")
    version = models.ForeignKey(Version, models.PROTECT, related_name="choices")

    def __str__(self) -> str:
        return str(self.version)
