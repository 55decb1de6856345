"""The choices that go with a finding that asks something."""

from collections.abc import Sequence

import pandas as pd

from calculations.run import Run


def offer(run: Run, file: str, option: str, choices: Sequence[str]) -> None:
    """Put what an option could be into the result's `choices` table, which a refused result keeps too."""
    append_table(run, "choices", pd.DataFrame({"file": file, "option": option, "choice": list(choices)}))


def append_table(run: Run, name: str, lines: pd.DataFrame) -> None:
    run.tables[name] = pd.concat([run.tables[name], lines], ignore_index=True) if name in run.tables else lines
