"""All that keeps a released name working. Each use of one gives a `DeprecationWarning`, and our own code uses none."""
