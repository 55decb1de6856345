"""The other end of `Portal.call`: `python -m benchmarks.load.inside MODULE.FUNCTION ARGUMENTS_AS_JSON ANSWER_FILE`."""

import json
import sys
from pathlib import Path

import django
from django.utils.module_loading import import_string

if __name__ == "__main__":
    function, arguments, answer = sys.argv[1:]
    django.setup()
    Path(answer).write_text(json.dumps(import_string(f"{__package__}.{function}")(*json.loads(arguments))))
