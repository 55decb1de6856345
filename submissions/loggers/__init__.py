"""A logger study in the portal: its table of loggers, what is said of each, and the measures that it stands for."""
