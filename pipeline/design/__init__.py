"""Design: the profile shifts that a pair can use, and the cutter tip with the least root stress."""
