"""The mesh cycle in three dimensions: the load finds its own way along the contact lines."""
