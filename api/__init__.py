"""The REST API. It calls the same services, under the same permissions, as the pages."""

from released import importing

importing.install()
