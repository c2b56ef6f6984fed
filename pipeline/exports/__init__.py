"""Solver decks, mesh files and outlines for other programs."""

from .exporting import Export, export

__all__ = ["Export", "export"]
