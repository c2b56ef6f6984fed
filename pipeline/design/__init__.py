"""Searches: for the profile shifts, the cutter's tip, and the relief and crowning of the flanks."""
