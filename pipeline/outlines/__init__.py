"""Outlines that repeat, and how they are found in drawings and measured points."""
