"""What several programmes need, and the layers below do not."""
