"""The ground that the portal stands on: settings, command line, accounts, calendar, jobs, history, files, mail."""

from released import importing

importing.install()
