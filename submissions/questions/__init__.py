"""A rulebook's questions as form fields, as stored answers, as text and as the inputs of a request."""
