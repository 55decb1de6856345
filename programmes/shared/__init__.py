"""What several programs need, and the layers below do not."""
