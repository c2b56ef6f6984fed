"""Gears and cutters whose teeth come from a drawing or a scan."""
