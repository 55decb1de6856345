"""The administrator's pages: Django's admin, with every change put on record."""
