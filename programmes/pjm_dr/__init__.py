"""PJM demand resources: Schedule 6 §A to K."""
