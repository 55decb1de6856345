from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from api.core.errors import fields_renamed
from api.core.operations import Call, Routes
from api.core.shapes import In, Out, Year
from api.v1.analyses import CalculationOut
from api.v1.audit_work import FieldSheetIn
from api.v1.common import JobOut, NamedOut
from api.v1.years import YEAR, MeasureQuery, measure_of
from reviews.years import access, samples
from reviews.years.models import Sample

routes = Routes("Whole years: samples")
_SAMPLE = "year-samples/<int:sample>"


class YearSampleSummaryOut(Out):
    id = s.IntegerField()
    programme = s.CharField()
    year = Year()
    measure = s.CharField()
    organisation = NamedOut()
    seed = s.CharField()
    draws = s.IntegerField()
    mw = s.FloatField(help_text="Of all that could have been drawn.")
    drawn_at = s.DateTimeField()
    job = JobOut(allow_null=True, help_text="The field sheet is there once this is done.")


class LeadOut(Out):
    resource = s.IntegerField(source="line.resource")
    reference = s.CharField(source="line.reference")
    draws = s.IntegerField()
    failed = s.IntegerField()


class YearSampleOut(YearSampleSummaryOut):
    findings = CalculationOut(allow_null=True)
    leads = s.SerializerMethodField(help_text="The resources in which it found a fault.")

    @extend_schema_field(LeadOut(many=True))
    def get_leads(self, sample: Sample) -> Any:
        return LeadOut(samples.leads_of(sample), many=True).data


class YearDrawIn(In):
    draws = s.IntegerField(min_value=1, max_value=samples.MOST_DRAWS)
    seed = s.CharField(max_length=200)


@routes.listing(f"{YEAR}/samples/", YearSampleSummaryOut)
def list_year_samples(call: Call, programme: str, first: int) -> Any:
    """List a year's samples. The operator sees everybody's."""
    return samples.samples_for(call.user).filter(**access.year_for(call.user, programme, first).columns)


@routes.create(f"{YEAR}/samples/", YearSampleSummaryOut, takes=YearDrawIn, query=MeasureQuery)
def draw_year_sample(call: Call, programme: str, first: int) -> Any:
    """Draw rows from every provider, in proportion to their kW. It changes no value."""
    return samples.draw_sample(
        measure_of(call, access.year_for(call.user, programme, first)), by=call.user, **call.data
    )


@routes.get(f"{_SAMPLE}/", YearSampleOut)
def get_year_sample(call: Call, sample: int) -> Any:
    """Read a sample, with its findings."""
    return get_object_or_404(samples.samples_for(call.user), pk=sample)


@routes.download(f"{_SAMPLE}/frame/")
def download_year_frame(call: Call, sample: int) -> Any:
    """Download the resources that it was drawn from, in their order, as CSV."""
    return samples.frame_file(get_year_sample(call, sample))


@routes.download(f"{_SAMPLE}/field-sheet/")
def download_year_field_sheet(call: Call, sample: int) -> Any:
    """Download the field sheet to fill in, as xlsx."""
    return samples.field_sheet(get_year_sample(call, sample), by=call.user)


@routes.post(f"{_SAMPLE}/field-sheet/", YearSampleOut, takes=FieldSheetIn)
def upload_year_field_sheet(call: Call, sample: int) -> Any:
    """Upload the filled-in field sheet. It takes the place of earlier findings."""
    with fields_renamed(upload="file"):
        samples.upload_findings(get_year_sample(call, sample), call.data["file"], by=call.user)
    return get_year_sample(call, sample)
