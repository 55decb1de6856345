"""The portal at full size and on deadline day: `python -m benchmarks.load`. docs/load.md has the figures."""
