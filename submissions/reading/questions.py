"""The options that apply to one upload, with the choices that it gives."""

from submissions.reading.options import ASKED, UNITS, Asked
from submissions.reading.selectors import Upload

_OF_TABLES = (
    "header_row", "column", "layout", "date_order", "decimal", "timezone", "year", "apply_multiplier",
)  # fmt: skip


def question_for(option: str, upload: Upload) -> Asked:
    """With the choices that this file gives. Without any, the answer is typed."""
    outline = upload.reading.outline
    from_file = {"member": outline.members, "sheet": outline.sheets, "column": outline.headings}
    asked = ASKED[option]
    if option == "unit":
        return asked._replace(choices={unit: UNITS.get(unit, unit) for unit in upload.type.units})
    if names := upload.choices.get(option) or from_file.get(option):
        return asked._replace(choices={name: name for name in names})
    return asked


def applies(option: str, upload: Upload) -> bool:
    """Whether the option could change anything for this file."""
    outline = upload.reading.outline
    only_if = {
        "member": len(outline.members) > 1,
        "sheet": len(outline.sheets) > 1,
        "encoding": outline.kind == "text",
        "separate_meters": len(outline.members) > 1 or bool(upload.siblings),
        **dict.fromkeys(_OF_TABLES, outline.kind != "xml"),
    }
    return option in upload.type.options and only_if.get(option, True)


def options_for(upload: Upload) -> list[str]:
    """Those that the reader asks about, that apply, or that have been given already."""
    given = upload.attachment.options
    return [
        each
        for each in ASKED
        if each in upload.questions.keys() | upload.assumed.keys() | given.keys() or applies(each, upload)
    ]
