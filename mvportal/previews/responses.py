from django.http import FileResponse, Http404

from mvportal.previews.models import Page


def page_image(file: str, number: int) -> FileResponse:
    """The image of a page of the file with that SHA-256, which the caller has found that the user may see."""
    page = Page.objects.filter(preview=file, number=number).select_related("image").defer("text").first()
    if page is None or page.image is None:
        raise Http404
    response = FileResponse(page.image.open(), content_type="image/webp")
    del response["Content-Disposition"]
    response["Cache-Control"] = "private, no-store"
    return response
