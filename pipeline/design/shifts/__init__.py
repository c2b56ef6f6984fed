"""The profile shifts that a pair can use, and the best of them."""
