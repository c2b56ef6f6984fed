"""The mesh cycle: how the teeth of a pair share the load."""
