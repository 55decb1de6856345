from mvportal.manifest import MANIFEST


def also(monkeypatch, **parts):
    """Add hooks, jobs or the like to a manifest, for one test."""
    for name, entries in parts.items():
        monkeypatch.setitem(vars(MANIFEST), name, [*getattr(MANIFEST, name), *entries])
