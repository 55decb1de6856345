"""The demo's scene for ISO New England."""

from programmes.isone.demo import scene  # noqa: F401
