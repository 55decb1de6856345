"""A provider's own Word or PDF plan in a draft: the passages proposed from it, and the pages cited."""
