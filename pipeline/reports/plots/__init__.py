"""Pictures, drawn with Matplotlib in one style and without its global state."""
