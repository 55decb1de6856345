"""The provider's side: resources, drafts, calculations, checks, certification, and the workflow that all share."""

from released import importing

importing.install()
