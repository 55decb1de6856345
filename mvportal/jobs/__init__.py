"""Work for the workers. A job is a row; Celery only carries its id."""
