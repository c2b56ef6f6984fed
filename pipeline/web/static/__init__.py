"""The files that the browser loads. They need no build step."""
