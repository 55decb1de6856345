"""An export is imported, looked over, and applied as the register's next version, which never changes."""

from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse

from calculations.measure_register.cohorts import Cohort
from calculations.records.revision import FileRecord
from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.schema import Rulebook
from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.fields import programme_choices
from mvportal.files.models import StoredFile
from mvportal.files.names import safe_name
from mvportal.history.models import AppendOnly
from submissions.libraries import models as libraries
from submissions.models import Analysis
from submissions.reading.loaded import LoadedTable
from submissions.reading.models import Ordered


class Register(models.Model):
    """It is saved with its first import. Its rows are in a file, so a million of them cost the database nothing."""

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    programme = models.CharField("program", max_length=20, choices=programme_choices)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["organisation", "programme"], name="one_register_in_a_programme")
        ]

    def __str__(self) -> str:
        return f"Measure register of {self.organisation} in {self.book.name}"

    def get_absolute_url(self) -> str:
        return reverse("register:register", args=[self.organisation_id, self.programme])

    @property
    def book(self) -> Rulebook:
        return rulebook(self.programme)

    @property
    def chain(self) -> str:
        return f"register:{self.pk}"


class Import(LoadedTable):
    register = models.ForeignKey(Register, models.PROTECT, related_name="imports")
    based_on = models.ForeignKey("Version", models.PROTECT, null=True, related_name="+")
    """The version that it is compared with."""
    whole = models.BooleanField(default=True)
    """Whether the file is the whole tracker, so that a row which it lacks is retired."""
    id_columns = models.JSONField(default=list)
    library = models.ForeignKey(libraries.Version, models.PROTECT, null=True, related_name="+")
    shapes = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    shapes_name = models.CharField(max_length=200, blank=True)
    shape_year = models.PositiveSmallIntegerField(null=True)
    rows = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    """The whole register as it would be. None unless the file was read without an error."""
    changes = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["-pk"]

    def get_absolute_url(self) -> str:
        return reverse("register:import", args=[self.pk])

    @property
    def shapes_record(self) -> FileRecord | None:
        if not self.shapes:
            return None
        return FileRecord(name=safe_name(self.shapes_name), sha256=self.shapes.sha256, size=self.shapes.size)

    @cached_property
    def cohorts(self) -> list[Cohort]:
        return [Cohort.model_validate(each) for each in self.values.get("cohorts", [])]

    @property
    def changes_anything(self) -> bool:
        """Another library or other load shapes count, since filings are given them."""
        if not self.values or not self.based_on:
            return bool(self.values)
        moves = any(self.values[kind]["rows"] for kind in ("added", "changed", "retired"))
        return moves or self.looks_up != self.based_on.source.looks_up

    @property
    def looks_up(self) -> tuple[int | None, str | None, int | None]:
        return self.library_id, self.shapes_id, self.shape_year


class Version(AppendOnly):
    register = models.ForeignKey(Register, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField()
    source = models.OneToOneField(Import, models.PROTECT, related_name="version")
    applied_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    applied_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["register", "number"], name="register_version_numbered_once")]

    def __str__(self) -> str:
        return f"Version {self.number}"

    @property
    def rows(self) -> StoredFile:
        assert self.source.rows, "Only an import that has rows is applied."
        return self.source.rows


class Extract(models.Model):
    """A file of one resource's rows in a version. A filing holds it as it would an upload; this tells its origin."""

    version = models.ForeignKey(Version, models.PROTECT, related_name="extracts")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="register_extracts")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["version", "file"], name="extracted_once")]

    def __str__(self) -> str:
        return f"Extract of {self.version}"


class Draw(Ordered):
    """A calculation's last request for the register's rows."""

    analysis = models.OneToOneField(Analysis, models.CASCADE, related_name="register_draw")
    version = models.ForeignKey(Version, models.PROTECT, related_name="+")
    asked_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    refusal = models.TextField(blank=True)
    """Why nothing was drawn."""

    def __str__(self) -> str:
        return f"Draw from {self.version}"
