"""The names, units and rows under which results are shown."""
