"""Files and decides submissions over HTTP while parts of the portal are broken, and checks what holds. Linux only."""
