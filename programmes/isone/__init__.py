"""ISO New England: Manual M-MVDR."""
