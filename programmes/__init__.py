"""What only one programme needs. Each package plugs into the shared workflow; nothing below imports it."""

from released import importing

importing.install()
