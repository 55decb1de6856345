"""From a draft's inputs to a request, and from the request, by a worker, to a stored result."""
