"""`mvportal serve`: the web server, the workers and the scheduler, as children of one supervisor."""
