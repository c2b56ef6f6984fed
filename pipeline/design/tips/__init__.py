"""The cutter tip with the least root stress."""
