"""Which rows of a filing have their documents on file, and which only name them."""
