"""What runs in the worker processes: the page's jobs, and their results made ready to draw."""
