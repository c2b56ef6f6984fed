"""Root stress in three dimensions."""
