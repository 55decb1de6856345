"""The demo's scene for PJM demand resources, and its example files."""

from programmes.pjm_dr.demo import scene  # noqa: F401
