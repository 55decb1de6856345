import pytest

from tests.calculations.methods.asking import ask
from tests.calculations.methods.loggers.made import zipped


@pytest.fixture
def study(tmp_path):
    """Runs a study on files by name, which go into one archive, or on one file's text."""

    def run(files, sample=None, options=None, programme="pjm-ee", **inputs):
        name, content = ("logs.csv", files.encode()) if isinstance(files, str) else ("logs.zip", zipped(files))
        (tmp_path / name).write_bytes(content)
        if sample:
            (tmp_path / "sample.csv").write_text(sample)
            inputs["sample"] = "sample.csv"
        return ask(tmp_path, "logger.factors", programme=programme, logs={"path": name, **(options or {})}, **inputs)

    return run
