"""The operator's side: the queue, the workbench, decisions and audits."""

from released import importing

importing.install()
