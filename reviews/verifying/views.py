from django import forms
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from mvportal.files.responses import download
from mvportal.web.forms import TextField, posted, refusal_on
from mvportal.web.requests import form_page, page_of, signed_in
from reviews.packages.signing import fingerprint
from reviews.verifying.services import VERIFYING_ROLES, order_verification

_HASH_LENGTH = 64


class UploadForm(forms.Form):
    package = forms.FileField(label="Audit package", help_text="The ZIP file, as it was downloaded.")
    key = forms.CharField(
        label="Fingerprint of the key that should have signed it",
        required=False,
        max_length=200,
        help_text="This starts as the portal’s own. Take it from a receipt for a package that another key signed.",
    )
    receipts = TextField(
        label="Heads of the history, from receipts",
        rows=2,
        required=False,
        help_text="Optional. Each shows that nothing up to its receipt was rewritten.",
    )

    def clean_receipts(self) -> list[str]:
        """Wherever their lines break."""
        digits = "".join(self.cleaned_data["receipts"].replace(",", " ").split())
        return [digits[start : start + _HASH_LENGTH] for start in range(0, len(digits), _HASH_LENGTH)]


@form_page
def upload(request: HttpRequest) -> HttpResponse:
    user = signed_in(request, *VERIFYING_ROLES)
    form = UploadForm(initial={"key": fingerprint()}, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            return redirect(order_verification(by=user, **form.cleaned_data))
    earlier = page_of(request, user.verifications.select_related("job"), 20)
    return render(request, "verifying/upload.html", {"form": form, "page": earlier})


@require_safe
def report(request: HttpRequest, verification: int) -> HttpResponse:
    found = get_object_or_404(signed_in(request).verifications, pk=verification)
    return render(request, "verifying/report.html", {"verification": found, "report": found.report})


@require_safe
def report_file(request: HttpRequest, verification: int, ending: str) -> FileResponse:
    """What `mvportal verify` prints, without `--json` or with it."""
    found = get_object_or_404(signed_in(request).verifications, pk=verification)
    if found.report is None or ending not in ("txt", "json"):
        raise Http404
    text = found.report.as_text() if ending == "txt" else found.report_json
    return download(f"{text}\n".encode(), f"{found.name.removesuffix('.zip')}-verification.{ending}")
