"""What a PDF says."""

from pypdf import PdfReader

from submissions.demo.pdfs import pdf_of

__all__ = ["pdf_of", "text_of"]


def text_of(document):
    """A stored document's text, with one space wherever it has any."""
    with document.file.open() as pdf:
        return " ".join(word for page in PdfReader(pdf).pages for word in page.extract_text().split())
