"""How long `stipulated` takes on a large table of measures, with every check on.

python benchmarks/measures.py [--rows 1000000]
"""

import argparse
import resource
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from calculations.engine import calculate
from calculations.methods import load_method

RESOURCES = [{"name": f"BGE {number}", "zone": "BGE", "installation_period": "2022/23"} for number in range(20)]
PIECE = 50_000


def piece(first: int, rows: int) -> pd.DataFrame:
    random, sites = np.random.default_rng(first), range(first, first + rows)
    return pd.DataFrame(
        {
            "Resource": random.choice([each["name"] for each in RESOURCES], rows),
            "Measure": random.choice(["LED troffer", "LED high bay", "LED lamp"], rows),
            "Quantity": random.integers(1, 500, rows),
            "Baseline watts": random.integers(40, 120, rows),
            "Installed watts": random.integers(5, 40, rows),
            "Summer CF": random.choice(["66%", "8%", "72.5%"], rows),
            "Winter CF": random.choice([0.5, 0.12], rows),
            "In-service rate": random.choice([0.97, np.nan], rows),
            "Zone": random.choice(["BGE", "PECO"], rows, p=[0.999, 0.001]),
            "Address": [f"{site} Main Street" for site in sites],
            "Account": [f"{site:010}" for site in sites],
            "Installation date": random.choice(pd.date_range("2022-06-01", "2023-05-31").strftime("%m/%d/%Y"), rows),
            "Life": random.integers(2, 20, rows),
        }
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    rows = parser.parse_args().rows
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "measures.csv")
        for first in range(0, rows, PIECE):
            piece(first, min(PIECE, rows - first)).to_csv(path, mode="a", header=not first, index=False)
        load_method("stipulated")
        request = {"method": "stipulated", "programme": "pjm-ee", "measures": str(path), "year": "2024/25"}
        started = time.perf_counter()
        result = calculate(request | {"resources": RESOURCES})
        seconds, peak_mb = time.perf_counter() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        print(f"{result.values['rows']:,} rows, {path.stat().st_size / 1e6:.0f} MB: {seconds:.1f} s, {peak_mb:.0f} MB")


if __name__ == "__main__":
    main()
