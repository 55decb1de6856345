"""Only workers open an upload."""

import json

from calculations.engine import calculate
from calculations.records.revision import FileRecord
from calculations.run import Progress
from submissions.calculating.workspace import workspace
from submissions.mappings.models import Preview


def make_preview(progress: Progress, preview: int) -> None:
    unfinished = Preview.objects.filter(pk=preview, finished=False)
    if found := unfinished.first():
        progress(0, "Working out the total")
        with workspace(map(FileRecord.model_validate, found.file_records)) as folder:
            result = calculate(json.loads(found.request_json), folder, root=folder.parent, progress=progress)
        unfinished.update(finished=True, result_json=result.model_dump_json())
