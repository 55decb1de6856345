"""The demo's scene for non-wires solutions."""

from programmes.coned_nws.demo import summer  # noqa: F401
