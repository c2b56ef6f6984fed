"""Supports that need the whole gear."""
