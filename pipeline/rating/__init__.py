"""The formulas of ISO and AGMA; no finite elements."""
