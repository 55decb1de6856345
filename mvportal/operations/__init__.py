"""Running the portal: readiness, failed jobs, backups and the first start."""
