"""A program is a folder of data here: `rules.yaml`, and optionally `parameters/`, `methods/` and `kinds/`."""
