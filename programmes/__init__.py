"""What only one program needs. Each package plugs into the shared workflow; nothing below imports it."""

from released import importing

importing.install()
