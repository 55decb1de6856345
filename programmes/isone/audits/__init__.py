"""M-MVDR §18: audits that a participant requests, or that the ISO starts."""
